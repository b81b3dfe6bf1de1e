"""Cases from a curve of absolute risk, against sums and integrals worked out here."""

import csv

import duckdb
import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from corrupting import assert_found
from harness import REFERENCE_DATA, Inputs, build, needs_reference_data, try_build

NORWAY = REFERENCE_DATA / "impact" / "norway_noise.csv"
LEVELS, SHARES = [40, 50, 60, 70, 80], [0, 0, 0.1, 0.3, 0.6]
CURVE = "level,share\n" + "\n".join(f"{x},{y}" for x, y in zip(LEVELS, SHARES, strict=True))
BANDS = "level,prevalence\n55,0.2\n68,0.1"
RANDOM = np.random.default_rng(7)
# Each is the levels and shares of a curve, and the levels and prevalences of an exposure.
RANDOM_STUDIES = {
    f"Random {points}": (
        np.sort(RANDOM.uniform(30, 90, points)),
        RANDOM.uniform(0, 1, points) ** 4,
        RANDOM.uniform(20, 100, 4),
        RANDOM.dirichlet(np.ones(5))[:4],
    )
    for points in range(2, 10)
}


def as_text(header, *columns):
    return "\n".join([header, *(f"{x},{y}" for x, y in zip(*columns, strict=True))])


def share(level):
    return np.interp(level, LEVELS, SHARES)


def mean_share(bell, rule=lambda x: x):
    kinks = [*LEVELS, *(x + 5 for x in LEVELS), 62]
    return integrate.quad(lambda x: share(rule(x)) * bell.pdf(x), 0, 200, points=kinks)[0]


class Outcomes(Inputs):
    """Each study has a place, a risk and an outcome of one name."""

    def study(self, name, exposure=BANDS, curve=CURVE, people="value\n10000", **scenarios):
        self.add("exposure", exposure, location=name, risk=name)
        self.add("absolute_risk", curve, risk=name, cause=name)
        self.add("population", people, location=name, year=2020)
        for change, amount in scenarios.items():
            self.add("scenarios", scenario=change, risk=name, change=change, amount=amount)


def result(built, name, mart="aggregated_paf", **keys):
    defaults = {"location": name, "risk": name, "cause": name, "measure": "cases"}
    return built.row(mart, **(defaults | {"sex": "both", "age": "All ages"} | keys))


def averted(built, name, scenario, **keys):
    return result(built, name, "scenario_impact", scenario=scenario, **keys)


def ends(row, name):
    return [row[f"{name}_lower"], row[f"{name}_upper"]]


@pytest.fixture(scope="module")
def built(folder):
    inputs = Outcomes()
    inputs.study("Bands", shift=-4, cap=60, scale=1.1)
    inputs.add("exposure", scenario="quiet", risk="Bands", level=58, prevalence=0.3)
    inputs.study("Bell", "mean,sd\n58,7", shift=-5, cap=62)
    inputs.study("Skewed", "mean,sd,distribution\n58,7,gamma")
    inputs.study("Nobody", "level,prevalence\n45,1", shift=15)
    inputs.study("Percent", curve="level,share\n50,0%\n70,30%")
    inputs.study("Short", "level,prevalence\n60,0.5", "level,share\n60,0.1\n70,0.3", shift=-5)
    inputs.study("Beyond", "level,prevalence\n90,0.5")
    curve = "level,share,lower,upper\n50,0.1,0.05,0.15\n70,0.3,0.2,0.45"
    inputs.study("Curve", "level,prevalence\n50,0.2\n70,0.1", curve, cap=50)
    inputs.study("Survey", "level,prevalence,lower,upper\n70,0.2,0.15,0.26", shift=-10)
    inputs.study("Weight")
    weights = "sequela,disability_weight,lower,upper\nBands,0.02,,\nWeight,0.02,0.01,0.05"
    inputs.add("disability_weights", weights)
    people = "sex,age,value\n" + "\n".join(
        f"{sex},{age},{count}"
        for sex in ("male", "female")
        for age, count in (("<20", 900), ("20-59", 2000), ("60+", 500))
    )
    exposure = "sex,age,level,prevalence\n,20+,60,0.5\nfemale,60+,70,0.4"
    inputs.study("Strata", exposure, people=people)
    inputs.study("Some bands", people="age,value\nAll ages,10000\n<5,700")
    inputs.study("Adults", people="age,value\n18+,10000")
    inputs.study("Bounded", "mean,sd\n58,10")
    inputs.add("risks", risk="Bounded", exposure_max=62, sd_scale=0.7)
    inputs.study("Mixed", "category,prevalence,mean,sd\nnone,0.4,,\n,,58,7")
    for name, study in RANDOM_STUDIES.items():
        curve, exposure = (
            as_text("level,share", *study[:2]),
            as_text("level,prevalence", *study[2:]),
        )
        inputs.study(name, exposure, curve, scale=0.9)
    inputs.study("Inside")
    inputs.add("causes", cause="Inside", parent="All causes")
    inputs.add("burden", location="Inside", year=2020, cause="Falls", measure="cases", value=40)
    inputs.study("Nation")
    inputs.add("locations", "location,parent\nCity,Nation")
    inputs.add("population", location="City", year=2020, value=2000)

    # Beside a burden, and a relative risk of the same exposure.
    inputs.study("Noise", shift=-4)
    inputs.add("disability_weights", sequela="Noise", disability_weight=0.5)
    burden = "cause,value\nAll causes,100\nIHD,40"
    inputs.add("burden", burden, location="Noise", year=2020, measure="ylds")
    inputs.add("relative_risk", risk="Noise", cause="IHD", increment=10, rr=1.1)
    inputs.add("tmrel", risk="Noise", value=58)
    inputs.add("risks", risk="Noise", cap=65, interpolation="log_linear")
    inputs.add("direct_paf", location="Noise", risk="Smoking", cause="All causes", paf=0.1)
    return build(folder, inputs)


@needs_reference_data
@pytest.mark.slow
def test_norways_cases_of_high_annoyance(tmp_path):
    inputs, noise = Inputs(), {"risk": "Road noise"}
    inputs.add("disability_weights", sequela="High annoyance", disability_weight=0.02)
    inputs.add("locations", "location,parent\nurban,Norway\nrural,Norway")
    people = {"urban": 4_200_000, "rural": 1_000_000}
    for place, count in people.items():
        inputs.add("population", location=place, value=count)
    for row in csv.DictReader(NORWAY.read_text().splitlines()):
        noise["level"] = row["level_db"]
        annoyed = row["percent_highly_annoyed"] + "%"
        inputs.add("absolute_risk", **noise, cause="High annoyance", share=annoyed)
        for place, count in people.items():
            prevalence = int(row[f"people_{place}"]) / count
            inputs.add("exposure", **noise, location=place, prevalence=prevalence)
    built = build(tmp_path, inputs, "--quiet")
    for cause in ("High annoyance", "All causes"):
        for measure, expected in (("cases", 174_231.84), ("ylds", 3484.64)):
            row = built.total(location="Norway", risk="Road noise", cause=cause, measure=measure)
            assert [row["attributable"], row["burden"]] == approx([expected] * 2, abs=0.005)
    assert not built.rows("input_findings", severity="warning")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Bands", 0.2 * 0.05 + 0.1 * 0.26),
        ("Bell", mean_share(stats.norm(58, 7))),
        ("Skewed", mean_share(stats.gamma((58 / 7) ** 2, scale=49 / 58))),
        ("Bounded", mean_share(stats.norm(58, 7), lambda x: min(x, 62))),
        ("Mixed", 0.6 * mean_share(stats.norm(58, 7))),
        ("Nobody", 0),
        ("Percent", 0.2 * 0.075 + 0.1 * 0.27),
        ("Beyond", 0.5 * 0.6),
        ("Strata", (4500 * 0.5 * 0.1 + 500 * 0.4 * 0.3) / 10_000),
        ("Some bands", 0.036),
        ("Adults", 0.036),
        ("Noise", 0.036),
    ],
)
def test_cases_are_people_times_share(built, name, expected):
    row = result(built, name)
    assert [row["attributable"], row["burden"]] == approx([10_000 * expected] * 2, 1e-7, 1e-9)
    assert row["paf"] == approx(float(expected > 0), abs=1e-12)


def test_cases_have_the_populations_ages_and_sexes(built):
    row = result(built, "Strata", "attributable_burden", sex="female", age="60+")
    assert row["attributable"] == approx(500 * 0.4 * 0.3)
    assert result(built, "Strata", sex="male", age="20-59")["attributable_rate"] == approx(5000)


@pytest.mark.parametrize(
    ("name", "scenario", "after"),
    [
        ("Bands", "shift", 0.2 * share(51) + 0.1 * share(64)),
        ("Bands", "cap", 0.2 * share(55) + 0.1 * share(60)),
        ("Bands", "scale", 0.2 * share(60.5) + 0.1 * share(74.8)),
        ("Bands", "quiet", 0.3 * share(58)),
        ("Bell", "shift", mean_share(stats.norm(53, 7))),
        ("Bell", "cap", mean_share(stats.norm(58, 7), lambda x: min(x, 62))),
        ("Nobody", "shift", 0.1),
        ("Noise", "shift", 0.2 * share(51) + 0.1 * share(64)),
    ],
)
def test_a_scenario_averts_the_difference_in_cases(built, name, scenario, after):
    expected = result(built, name)["attributable"] - 10_000 * after
    assert averted(built, name, scenario)["averted"] == approx(expected, 1e-7)


@pytest.mark.parametrize("name", RANDOM_STUDIES)
def test_so_it_is_for_any_curve(built, name):
    *curve, levels, prevalence = RANDOM_STUDIES[name]
    today, after = (10_000 * prevalence @ np.interp(x, *curve) for x in (levels, 0.9 * levels))
    assert result(built, name)["attributable"] == approx(today, 1e-9)
    assert averted(built, name, "scale")["averted"] == approx(today - after, abs=1e-8)


def test_with_a_parent_it_counts_in_all_causes(built):
    row = result(built, "Inside", cause="All causes")
    assert [row["burden"], row["paf"]] == approx([400, 0.9])


def test_ylds_are_cases_times_the_disability_weight(built):
    assert result(built, "Bands", measure="ylds")["attributable"] == approx(360 * 0.02)
    assert averted(built, "Bands", "cap", measure="ylds")["averted"] == approx(160 * 0.02)
    assert ends(result(built, "Weight", measure="ylds"), "attributable") == approx([3.6, 18], 1e-4)
    assert not built.rows("aggregated_paf", cause="Bell", measure="ylds")


def test_one_draw_moves_the_whole_curve(built):
    expected = [2000 * 0.05 + 1000 * 0.2, 2000 * 0.15 + 1000 * 0.45]
    assert ends(result(built, "Curve"), "attributable") == approx(expected, 1e-4)
    assert ends(averted(built, "Curve", "cap"), "averted") == approx([150, 300], 1e-4)


def test_the_interval_follows_the_exposure(built):
    assert ends(result(built, "Survey"), "attributable") == approx([450, 780], 1e-4)
    assert ends(averted(built, "Survey", "shift"), "averted") == approx([300, 520], 1e-4)


def test_an_outcome_leaves_the_rest_of_the_study_as_it_was(built):
    smoking = built.total(location="Noise", risk="Smoking", measure="ylds")
    assert [smoking["burden"], smoking["attributable"]] == approx([100, 10])
    excess = 0.1 * (1.1**0.7 - 1)
    noise = built.total(location="Noise", risk="Noise", measure="ylds")
    assert noise["attributable"] == approx(40 * excess / (1 + excess))
    assert result(built, "Noise", risk="All risks", measure="ylds")["attributable"] == approx(180)
    assert {row["cause"] for row in built.rows("relative_risk_used")} == {"IHD"}
    assert {row["risk"] for row in built.rows("summary_exposure_value")} == {"Noise"}
    assert built.finding("outcome_stands_apart")["severity"] == "info"


@pytest.mark.parametrize(
    ("code", "named"),
    [
        ("scenario_past_curve", "by scale; shift."),
        ("outcome_in_all_causes", "puts Inside within"),
        ("past_curve", "Beyond"),
        ("outcome_ignores_tmrel", "of Noise does"),
        ("outcome_without_exposure", "for Strata, 2020, female, 0-19; Strata, 2020, male, 0-19,"),
        ("outcome_without_population", "for Adults, 2020, both, 0-17,"),
        ("outcome_in_some_places", "of Nation, 2020 are"),
    ],
)
def test_what_is_assumed_is_warned_of(built, code, named):
    assert built.finding(code, named)["severity"] == "warning"


def test_no_finding_takes_the_curve_for_a_relative_risk(built):
    codes = {row["code"] for row in built.rows("input_findings")}
    assert not codes & {"extreme_risk", "curve_reference", "nothing_counts", "no_paf_for_measure"}


@pytest.mark.parametrize(
    "corruption",
    [
        "update main_intermediate.int_attributable_counts set attributable = attributable + 0.01",
        "delete from main_intermediate.int_burden_cells where cause = 'Bell'",
    ],
)
def test_a_corruption_breaks_the_identity(built, corruption):
    with duckdb.connect(built.database) as warehouse:
        assert_found(built, warehouse, "cases_are_people_times_share", corruption)


@pytest.mark.slow
def test_what_cannot_be_counted_is_an_error(tmp_path):
    inputs = Outcomes()
    for name in ("Counted", "Relative", "Shared"):
        inputs.study(name)
    inputs.add("burden", location="Counted", year=2020, cause="Counted", measure="deaths", value=9)
    inputs.add("relative_risk", risk="Shared", cause="Relative", increment=10, rr=1.1)
    inputs.add("absolute_risk", CURVE, risk="Relative", cause="Shared")
    inputs.add("absolute_risk", CURVE, risk="Unexposed", cause="Unexposed")
    inputs.study("Split", "age,level,prevalence\n18+,60,0.5")
    inputs.study("Named", "category,prevalence\nloud,0.5")
    inputs.study("Point", curve="level,share\n60,0.1")
    inputs.study("Hundreds", curve="level,share\n50,0\n60,0.5\n70,12.8")
    failed = try_build(tmp_path, inputs)
    assert failed.error("Counted, in burden; Relative, in relative_risk")
    assert failed.error("several risks have a curve for Shared")
    assert failed.error("no cases for", "Unexposed and Unexposed")
    assert failed.error("cases need the people of Split, 2020, both, 18+")
    assert failed.error("Named", "categor")
    assert failed.error("column share", "'12.8' is out of range", "12% is 0.12")
