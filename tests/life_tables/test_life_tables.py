"""Life expectancy, its gains and premature mortality, against closed forms and a peer."""

import itertools
import math

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from corrupting import assert_found
from harness import REFERENCE_DATA, Inputs, build, needs_reference_data, try_build
from riskburden.subjects.life_tables.chiang import life_expectancies, probabilities_of_dying

STARTS = [0, 1, *range(5, 90, 5)]
PEOPLE = 100_000
PUBLISHED = REFERENCE_DATA / "impact" / "life_expectancy"


def gompertz(age):
    return 0.0002 + 0.00004 * math.exp(0.095 * age)


def add_place(inputs, place, rate=gompertz, starts=STARTS, last=None, people=PEOPLE, **keys):
    """Heart disease has two fifths of the deaths."""
    causes = keys.pop("causes", {"All causes": 1, "Heart": 0.4})
    for start, end in zip(starts, [*starts[1:], last], strict=True):
        band = {"location": place, "age_start": start, "age_end": end, **keys}
        inputs.add("population", **band, value=people)
        for cause, share in causes.items():
            deaths = share * rate(start) * people
            inputs.add("burden", **band, cause=cause, measure="deaths", value=deaths)


def cohort(rate, starts=STARTS):
    """Follow 1 person down the table, and return life expectancy at the first age."""
    alive, years = 1, 0
    for start, end in itertools.pairwise(starts):
        n, lived = end - start, 0.1 if end <= 1 else 0.5
        # Deaths are the rate times the years lived, and those depend on the deaths.
        lived_by_all = n * alive / (1 + n * (1 - lived) * rate(start))
        alive, years = alive - rate(start) * lived_by_all, years + lived_by_all
    return years + alive / rate(starts[-1])


def smoking_paf(rr, share=0.25):
    return share * (rr - 1) / (1 + share * (rr - 1))


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    for place in ("North", "South"):
        inputs.add("locations", location=place, parent="Whole")
        for sex, factor in (("male", 1.5), ("female", 1 if place == "North" else 0.8)):
            add_place(inputs, place, lambda age, f=factor: f * gompertz(age), sex=sex)
    add_place(inputs, "Steady", lambda _: 0.02, starts=STARTS[2:])
    add_place(inputs, "Some causes", causes={"Heart": 0.4, "Lung": 0.1})
    add_place(inputs, "Total only", causes={"Heart": 0.4})
    inputs.add("burden", location="Total only", cause="All causes", measure="deaths", value=1e5)
    add_place(inputs, "Closed", last=90)
    add_place(inputs, "Immortal", lambda age: gompertz(age) * (age < 85))
    add_place(inputs, "Coarse", starts=[0, 15, 50, 70])
    add_place(inputs, "Overfull", lambda age: 0.1 if age == 40 else 0.01, starts=[0, 40, 85, 90])
    add_place(inputs, "Women", sex="female")
    for start, end in zip(STARTS, [*STARTS[1:], None], strict=True):
        men = {"location": "Women", "sex": "male", "age_start": start, "age_end": end}
        inputs.add("population", **men, value=PEOPLE)
    add_place(inputs, "Hamlet", people=100)
    add_place(inputs, "Unknown ages")
    unknown = {"location": "Unknown ages", "age": "unknown", "measure": "deaths"}
    inputs.add("burden", **unknown, cause="All causes", value=2000)
    if PUBLISHED.is_dir():
        for table in ("burden", "population"):
            text = (PUBLISHED / "inputs" / f"{table}.csv").read_text()
            inputs.add(table, text, location="Published")

    inputs.add("exposure", risk="Smoking", category="yes", prevalence=0.25)
    inputs.add("relative_risk", "category,rr,lower,upper\nyes,2,1.5,3\nno,1,,", **HEART)
    inputs.add("exposure", risk="Salt", category="yes", prevalence=0.5)
    inputs.add("relative_risk", risk="Salt", cause="Heart", category="yes", rr=1.5)
    move = {"risk": "Smoking", "change": "move_share", "category": "yes", "to_category": "no"}
    inputs.add("scenarios", scenario="Nobody", amount=1, **move)
    inputs.add("scenarios", scenario="Half in the north", location="North", amount=0.5, **move)
    inputs.add("age_groups", age_start=60, age_end=65)
    return build(folder, inputs, keep_draws=True, draws=200)


HEART = {"risk": "Smoking", "cause": "Heart"}
MEN = {"location": "North", "sex": "male"}


def men(age, removed=0):
    return 1.5 * gompertz(age) * (1 - removed)


def with_interval(row, name):
    return [row[name], row[f"{name}_lower"], row[f"{name}_upper"]]


@pytest.mark.parametrize("first", [0, 1, 8, 18])
def test_life_expectancy_is_what_a_cohort_lives(result, first):
    row = result.row("life_expectancy", **MEN, age_start=STARTS[first])
    assert with_interval(row, "life_expectancy") == approx([cohort(men, STARTS[first:])] * 3)


def test_a_total_pools_its_deaths_and_people(result):
    row = result.row("life_expectancy", location="Whole", sex="both", age_start=0)
    assert row["life_expectancy"] == approx(cohort(lambda age: 1.2 * gompertz(age)))


def test_at_a_steady_rate_every_age_has_its_inverse(result):
    rows = result.rows("life_expectancy", location="Steady")
    assert [row["life_expectancy"] for row in rows] == approx([50] * len(STARTS[2:]))


@needs_reference_data
def test_public_health_englands_table_and_its_intervals(result):
    for expected in pd.read_csv(PUBLISHED / "expected.csv").itertuples():
        row = result.row("life_expectancy", location="Published", age_start=expected.age)
        assert row["life_expectancy"] == approx(expected.life_expectancy, abs=1e-6)
        assert 1.96 * row["chance_se"] == approx(
            expected.upper - expected.life_expectancy, abs=1e-6
        )


def test_a_gain_has_the_interval_of_its_relative_risk(result):
    row = result.row("life_expectancy_gain", **MEN, age_start=0, risk="Smoking", scenario=None)
    shares = [0.4 * smoking_paf(rr) for rr in (2, 1.5, 3)]
    expected = [cohort(lambda age, s=share: men(age, s)) - cohort(men) for share in shares]
    assert with_interval(row, "gain") == approx(expected, rel=1e-4)
    assert row["gain"] == approx(expected[0])


def test_all_risks_gain_by_their_joint_fraction(result):
    row = result.row("life_expectancy_gain", **MEN, age_start=0, risk="All risks", scenario=None)
    assert row["gain"] == approx(cohort(lambda age: men(age, 0.4 * (1 - 0.8 * 0.8))) - cohort(men))


def test_scenarios_gain_what_they_avert(result):
    def gain(scenario, **keys):
        keys = MEN | {"age_start": 0, "risk": "Smoking", "scenario": scenario} | keys
        return with_interval(result.row("life_expectancy_gain", **keys), "gain")

    assert gain("Nobody") == approx(gain(None), rel=1e-5)
    assert gain("Half in the north")[0] == approx(cohort(lambda age: men(age, 0.04)) - cohort(men))
    assert gain("Half in the north", location="South") == [0, 0, 0]


def test_premature_mortality_follows_whos_formula(result):
    def probability(share):
        rates = [share * men(age) for age in range(30, 70, 5)]
        return 1 - math.prod(1 - 5 * m / (1 + 2.5 * m) for m in rates)

    row = result.row("premature_mortality", **MEN, **HEART)
    assert with_interval(row, "probability") == approx([probability(0.4)] * 3)
    expected = [probability(0.4 * (1 - smoking_paf(rr))) for rr in (2, 3, 1.5)]
    assert with_interval(row, "probability_without_risk") == approx(expected, rel=1e-4)


@pytest.mark.parametrize("place", ["Some causes", "Total only"])
def test_a_sum_of_some_causes_is_not_all_deaths(result, place):
    assert not result.rows("life_expectancy", location=place)
    assert result.finding("life_table_missing", place, "may not be all deaths")
    causes = {row["cause"] for row in result.rows("premature_mortality", location=place)}
    assert "Heart" in causes and "All causes" not in causes


def test_a_cause_with_no_risk_keeps_its_probability(result):
    row = result.row("premature_mortality", location="Some causes", cause="Lung")
    assert row["probability"] > 0 and row["risk"] is row["probability_without_risk"] is None


@pytest.mark.parametrize(
    ("place", "words", "ages"),
    [
        ("Closed", "last age band is closed", []),
        ("Immortal", "Nobody dies in the open", []),
        ("Overfull", "below age 85", [85, 90]),
    ],
)
def test_a_table_that_cannot_be_made_is_left_out_with_a_finding(result, place, words, ages):
    assert sorted(r["age_start"] for r in result.rows("life_expectancy", location=place)) == ages
    assert result.finding("life_table_missing", place, words)


def test_the_deaths_of_one_sex_give_no_table_for_both(result):
    for mart in ("life_expectancy", "life_expectancy_gain", "premature_mortality"):
        assert {row["sex"] for row in result.rows(mart, location="Women")} == {"female"}
    assert result.finding(
        "life_table_missing", "no life expectancy for Women", "only one has deaths"
    )


def test_bands_that_cut_30_give_no_premature_mortality(result):
    assert not result.rows("premature_mortality", location="Coarse")
    assert result.finding("life_table_missing", "Coarse", "from 30 to 70")


@pytest.mark.parametrize(
    ("code", "place"),
    [
        ("life_table_coarse", "Coarse"),
        ("life_table_small", "Hamlet"),
        ("life_table_unplaced", "Unknown ages"),
    ],
)
def test_a_doubtful_table_is_warned_of(result, code, place):
    finding = result.finding(code, place)
    assert finding["severity"] == "warning" and "North" not in finding["message"]


def test_kept_draws_give_the_intervals_of_the_marts(result):
    keys = "location, sex, age, risk, cause, measure"
    for mart, column, same in (
        ("aggregated_paf", "attributable_rate", keys),
        ("scenario_impact", "averted", f"{keys}, scenario"),
    ):
        [row] = result.sql(
            f"""select count(*) as rows, count(drawn.ends) as kept,
                max(abs(ends[1] - {column}_lower) + abs(ends[2] - {column}_upper)) as gap
            from {mart}
            left join (
                select {same}, quantile_cont({column}, [0.025, 0.975]) as ends
                from total_draw group by all
            ) as drawn using ({same})
            where age in ('All ages', 'Age-standardized', '60-64') and {column} is not null"""
        )
        assert row["rows"] == row["kept"] > 100 and row["gap"] < 0.01


@pytest.mark.parametrize(
    "corruption",
    [
        "update main_intermediate.int_life_table_intervals set value = value + 1e-5",
        "update main_intermediate.int_life_tables set person_years = person_years * 1.00001",
        "update life_expectancy_gain set gain = gain * 1.001 where scenario = 'Nobody'",
        "update life_expectancy_gain set gain_upper = 1e-6 where gain = 0",
    ],
)
def test_each_identity_can_fail(result, tmp_path, corruption):
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        assert_found(result, warehouse, "life_tables_hold_together", corruption)


def test_the_kept_draws_are_tested_for_their_form(result, tmp_path):
    with duckdb.connect(result.copy_to(tmp_path)) as warehouse:
        corruption = "insert into total_draw (from total_draw where draw = 1 limit 1)"
        assert_found(result, warehouse, "total_draw_is_well_formed", corruption)


RATES = st.lists(st.floats(1e-5, 0.3), min_size=len(STARTS), max_size=len(STARTS))
WIDTHS = np.diff([*STARTS, np.inf])
LIVED = np.where(np.array(STARTS) < 1, 0.1, 0.5)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(RATES, st.floats(0.1, 0.99))
def test_the_draws_formulas_follow_a_cohort_and_lower_rates_are_better(rates, factor):
    both = np.outer(rates, [1, factor])[None]
    years = life_expectancies(both, WIDTHS, LIVED)[0]
    assert years[0, 0] == approx(cohort(dict(zip(STARTS, rates, strict=True)).get))
    assert (years[:, 1] > years[:, 0]).all()
    higher, lower = probabilities_of_dying(both[:, :-1], WIDTHS[:-1], LIVED[:-1])[0]
    assert 0 < lower <= higher <= 1


@pytest.mark.slow
@needs_reference_data
def test_deaths_and_people_alone_give_a_life_table(tmp_path):
    assert len(build(tmp_path, PUBLISHED / "inputs").rows("life_expectancy")) == 20


@pytest.mark.slow
@pytest.mark.parametrize(("asked", "passes"), [("auto", True), (True, False)])
def test_its_warnings_stop_a_strict_build_only_if_it_was_asked_for(tmp_path, asked, passes):
    inputs = Inputs()
    add_place(inputs, "Coarse", starts=[0, 15, 50, 70])
    inputs.add("direct_paf", **HEART, paf=0.2)
    strict = try_build(tmp_path, inputs, fail_on_warnings=True, life_tables=asked)
    assert strict.succeeded == passes, strict.output
    warned = strict.finding("life_table_coarse", "life expectancies")["message"] if passes else ""
    assert "may be off by years" in warned + strict.output
