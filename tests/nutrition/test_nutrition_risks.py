"""From surveys to PAFs, with the published relative risks and with the user's own."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import least_squares
from scipy.stats import norm

from harness import build
from nutrition_inputs import (
    BIRTHS,
    DIARRHOEA,
    FINE,
    LRI,
    SEVERITIES,
    SHARES,
    add_linked_births,
    study,
    true_rr,
)
from oracle import observed_in
from riskburden.subjects.nutrition.birth_bins import BINS

DRAWS = 200


@pytest.fixture(scope="module")
def published(folder):
    burdens = {("Fine", cause): FINE for cause in (DIARRHOEA, LRI, "Protein-energy malnutrition")}
    burdens |= {("Coarse", DIARRHOEA): ["<5"], ("Whole", DIARRHOEA): ["All ages"]}
    burdens["Other", DIARRHOEA] = [*FINE[:2], "28-364 days", "1-2", "3-4"]
    burdens["Fine", "Born too soon"] = FINE[:2]
    inputs = study(burdens, SHARES)
    totals = f"cause,age,value\n{LRI},<1,5\n{LRI},<5,8\nMalaria,<5,5\nMalaria,All ages,8"
    inputs.add("burden", totals, location="Other", year=2020, measure="deaths")
    safest = {"risk": BIRTHS, "category": "38-40 weeks, 3500-4000 g", "prevalence": 1}
    inputs.add("exposure", **safest, scenario="Safest")
    inputs.add(
        "burden",
        "age\n" + "\n".join(FINE),
        location="Fine",
        year=2020,
        cause="Measles",
        measure="deaths",
        value=9,
    )
    own = "category,rr\nSevere,7\nModerate,3\nMild,2\nNone,1"
    inputs.add("relative_risk", own, risk="Child wasting", cause=LRI)
    curve = f"level,rr\n-9,{math.exp(4.5)}\n9,{math.exp(-4.5)}"
    inputs.add("relative_risk", curve, risk="Child stunting", cause="Measles")
    inputs.add("risks", risk="Child stunting", interpolation="log_linear")
    for each in BINS:
        rr, spread = true_rr(each), 1.5 if true_rr(each) > 1 else 1
        inputs.add(
            "birth_risks",
            gestation_start=each.week_start,
            gestation_end=each.week_end,
            birthweight_start=each.gram_start,
            birthweight_end=each.gram_end,
            rr=rr,
            lower=rr / spread,
            upper=rr * spread,
        )
    mortality = "covariate,value\nearly_neonatal_mortality,0.015\nlate_neonatal_mortality,0.005"
    inputs.add("covariates", mortality)
    for name, value in (("preterm", 0.135), ("extremely_preterm", 0.01)):
        sexes = "sex,sample_size\nboth,2000\nmale,1000\nfemale,1000"
        inputs.add("surveys", sexes, indicator=name, value=value, location="Other", year=2018)
    return build(folder / "published", inputs, draws=DRAWS)


def risks_of(build, risk, cause, column="rr", **keys):
    rows = build.rows("nutrition_relative_risk", risk=risk, cause=cause, **keys)
    return {row["category"]: row[column] for row in rows}


def levin(build, risk, place, rr):
    keys = {"input": "exposure", "risk": risk, "location_key": place.lower(), "year": 2020}
    shares = build.rows("main_intermediate.int_risk_inputs", **keys)
    assert sum(row["value"] for row in shares) == approx(1)
    return 1 - 1 / sum(row["value"] * rr.get(row["category"], 1) for row in shares)


@pytest.mark.parametrize(
    ("risk", "cause", "age", "endpoint", "rr"),
    [
        ("Child stunting", DIARRHOEA, "1-5 months", "mortality", (3.6, 2.1, 1.4)),
        ("Child stunting", LRI, "2-4 years", "mortality", (9.5, 4.7, 2.5)),
        ("Child underweight", DIARRHOEA, "12-23 months", "morbidity", (1.6, 1.6, 1.5)),
        ("Child wasting", "Measles", "6-11 months", "mortality", (6.7, 2.6, 1.2)),
        # The user's own.
        ("Child wasting", LRI, "6-11 months", "mortality", (7, 3, 2)),
    ],
)
def test_a_paf_is_levins_with_table_a17(published, risk, cause, age, endpoint, rr):
    paf = published.paf(risk, location="Fine", cause=cause, age=age, endpoint=endpoint)
    assert paf == approx(levin(published, risk, "Fine", dict(zip(SEVERITIES, rr, strict=True))))


def test_breastfeeding_takes_table_a16_under_six_months(published):
    risk, rr = "Non-exclusive breastfeeding", {"Predominant": 2.35, "Partial": 2.63, "None": 3.6}
    rows = published.rows("paf", risk=risk, cause=DIARRHOEA, endpoint="mortality")
    # A band that runs past six months does not cost the younger ones their PAF.
    assert {(row["location"], row["age"]): row["paf"] for row in rows} == {
        (place, age): approx(levin(published, risk, place, rr))
        for place, ages in (("Fine", FINE[:3]), ("Other", FINE[:2]))
        for age in ages
    }
    assert published.finding("ages_too_coarse", risk, "Coarse")["severity"] == "warning"


def test_protein_energy_malnutrition_is_all_wasting_and_underweight(published):
    keys = {"location": "Fine", "cause": "Protein-energy malnutrition"}
    rows = published.rows("paf", **keys)
    assert {(row["risk"], row["paf"]) for row in rows} == {
        ("Child wasting", 1),
        ("Child underweight", 1),
    }
    assert published.total(risk="All risks", **keys)["paf"] == approx(1)


def test_a_burden_under_five_takes_the_mean_of_the_ages_and_says_so(published):
    table = [[3.6, 3.1, 2.7, 2.8], [2.1, 1.9, 1.7, 1.8], [1.4, 1.3, 1.3, 1.3]]
    rr = np.exp(np.average(np.log(table), axis=1, weights=[0.5 - 28 / 365, 0.5, 1, 3]))
    expected = levin(published, "Child stunting", "Coarse", dict(zip(SEVERITIES, rr, strict=True)))
    row = published.row("paf", risk="Child stunting", location="Coarse", endpoint="mortality")
    assert row["paf_lower"] < row["paf"] == approx(expected)
    assert published.finding("risk_averaged", "Child stunting", "28 days")["severity"] == "warning"


@pytest.mark.parametrize(
    ("age", "rr"), [("3-4", (2.8, 1.8, 1.3)), ("1-2", np.sqrt([2.7 * 2.8, 1.7 * 1.8, 1.3 * 1.3]))]
)
def test_a_band_takes_the_table_at_its_own_ages_alone(published, age, rr):
    expected = levin(published, "Child stunting", "Other", dict(zip(SEVERITIES, rr, strict=True)))
    keys = {"location": "Other", "cause": DIARRHOEA, "age": age, "endpoint": "mortality"}
    assert published.paf("Child stunting", **keys) == approx(expected)


def test_a_remainder_is_warned_of_only_where_it_holds_young_children(published):
    found = published.finding("ages_too_coarse", "Child stunting", "remainder of a total")
    assert "<5 (remainder)" in found["message"]
    assert "Malaria" not in found["message"]


def test_a_cause_that_may_go_by_another_name_gets_a_warning(published):
    found = published.finding("builtin_cause_missing", BIRTHS, "Neonatal disorders", "too soon")
    assert found["severity"] == "warning"


def test_own_risks_beside_built_in_ones_get_a_warning(published):
    assert published.finding("beside_builtin_risks", "row 2")["severity"] == "warning"


def test_a_scenario_of_the_safest_births_averts_their_whole_paf(published):
    keys = {"location": "Fine", "age": FINE[0], "risk": BIRTHS}
    impact = published.row("scenario_impact", **keys, cause=LRI, sex="both", scenario="Safest")
    assert impact["pif"] == approx(published.row("birth_paf", **keys)["paf"])


def test_a_burden_of_all_ages_gets_a_warning_and_no_paf(published):
    assert not published.rows("paf", location="Whole")
    assert published.finding("ages_too_coarse", "Child stunting", "Whole")["severity"] == "warning"


def test_the_mart_says_where_each_risk_came_from(published):
    def sources(risk, cause):
        return {
            row["source"]
            for row in published.rows("nutrition_relative_risk", risk=risk, cause=cause)
        }

    assert sources("Child wasting", "Measles") == {"the built-in Table A17"}
    assert sources("Child stunting", "Measles") == {
        "relative_risk.csv, row 6, weighted by exposure"
    }
    assert all(source.startswith("relative_risk.csv") for source in sources("Child wasting", LRI))


def test_a_curve_gives_the_mean_risk_of_each_severity(published):
    estimates = pd.DataFrame(
        published.rows("main_intermediate.int_estimates", year=2020, is_cell=True)
    )
    mean, sd = (
        estimates[estimates["indicator"] == name].sort_values("location_key")[["value"]].to_numpy()
        for name in ("mean_haz", "sd_haz")
    )
    cuts = [-np.inf, -3, -2, -1, np.inf]
    cases = np.exp(sd**2 / 8 - mean / 2) * np.diff(norm(mean - sd**2 / 2, sd).cdf(cuts))
    means = cases.sum(axis=0) / np.diff(norm(mean, sd).cdf(cuts)).sum(axis=0)
    expected = dict(zip((*SEVERITIES, "None"), means / means[3], strict=True))
    # Means and SDs are pooled to two decimals.
    assert risks_of(published, "Child stunting", "Measles") == approx(expected, rel=0.01)


@pytest.mark.parametrize("age", FINE[:2])
def test_the_bins_reach_attribution_draws_and_all(published, age):
    keys = {"location": "Fine", "age": age}
    bins = published.rows("birth_bin", **keys)
    assert [row["rr"] for row in bins] == approx([true_rr(each) for each in BINS])
    joint = published.row("birth_paf", risk=BIRTHS, **keys)
    assert joint["paf"] == approx(1 - 1 / sum(row["prevalence"] * row["rr"] for row in bins))
    assert joint["death_probability"] == (0.015 if age == FINE[0] else 0.005)
    attributed = published.row("paf", risk=BIRTHS, cause=LRI, **keys)
    for column in ("paf", "paf_lower", "paf_upper"):
        assert attributed[column] == approx(joint[column], rel=1e-5)
    for risk in ("Low birthweight", "Short gestation"):
        alone = published.row("birth_paf", risk=risk, **keys)
        assert 0 < alone["paf_lower"] < alone["paf"] < joint["paf"]


def test_the_bins_keep_the_estimated_share_of_preterm_births(published):
    bins = published.rows("birth_bin", location="Fine", age=FINE[0])
    keys = {"location_key": "fine", "year": 2020, "indicator": "preterm", "category": None}
    preterm = published.row("main_intermediate.int_estimates", **keys)["value"]
    for week, share in ((37, 1), (28, 0.06)):
        below = sum(row["birth_share"] for row in bins if row["gestation_end"] <= week)
        assert below == approx(share * preterm, rel=1e-3)


def test_births_given_by_sex_and_together_count_once(published):
    # The survey has 270 preterm births, and 300 are needed.
    assert published.finding("preterm_tail", "6%", "the var")["severity"] == "warning"


OBSERVED = {
    "Child stunting": (4, 2, 1.4),
    "Child wasting": (9, 3.5, 1.7),
    "Child underweight": (8, 3, 1.7),
}


@pytest.fixture(scope="module")
def own(folder):
    random = np.random.default_rng(0)
    burdens = {("Fine", DIARRHOEA): ["0-27 days", "1-11 months", "1-4"], ("Fine", LRI): ["<5"]}
    inputs = study(burdens, ["stunting", "wasting", "underweight", "low_birthweight", "preterm"])
    height = random.normal(92, 5, 3000)
    weight = (13.2 + 0.24 * (height - 92)) * random.lognormal(-0.05, 0.1, 3000)
    children = pd.DataFrame({"height_cm": height.round(1), "weight_kg": weight.round(1)})
    # Two surveys, whose weights have no common scale.
    children["survey"] = children["sample_weight"] = np.repeat([1, 1000], 1500)
    survey = {"location": "Other", "year": 2018, "sex": "male", "age_months": 36}
    inputs.add("measurements", children.to_csv(index=False), **survey)
    for risk, values in OBSERVED.items():
        for category, rr in zip(SEVERITIES, values, strict=True):
            stratum = {"risk": risk, "cause": DIARRHOEA, "age": "<5", "category": category}
            inputs.add("relative_risk", **stratum, rr=rr, lower=rr / 1.2, upper=rr * 1.2)
    inputs.add(
        "growth_interactions", stunted="yes", wasted="yes", underweight="yes", interaction=1.3
    )
    for number in range(12):
        for level in (-4.5, -3.5, -2.5, -1.5):
            inputs.add(
                "studies",
                risk="Child stunting",
                cause=LRI,
                study_id=number,
                alt_risk_lower=level - 0.5,
                alt_risk_upper=level + 0.5,
                ref_risk_lower=-1,
                ref_risk_upper=0,
                ln_rr=-0.4 * (level + 0.5) + random.normal(0, 0.05),
                ln_rr_se=0.05,
            )
    add_linked_births(inputs, random)
    variables = {"adjust_growth_risks": True, "builtin_relative_risks": False}
    return build(folder / "own", inputs, draws=DRAWS, **variables)


@pytest.mark.slow
def test_the_published_tables_can_be_left_out(own):
    assert not [row for row in own.rows("nutrition_relative_risk") if "built-in" in row["source"]]


@pytest.mark.slow
def test_adjusted_risks_are_scipys_best_fit_to_the_measured_children(own):
    scores = pd.DataFrame(own.rows("main_intermediate.int_growth_scores"))
    scores = scores[["haz", "whz", "waz"]].dropna().to_numpy().T
    adjusted = [[risks_of(own, risk, DIARRHOEA)[s] for s in SEVERITIES] for risk in OBSERVED]
    observed = np.array(list(OBSERVED.values()))

    def errors(log_rr):
        rr = np.exp(log_rr).reshape(3, 3)
        return np.ravel(
            [np.log(observed_in(scores, rr, 1.3) / observed), np.log(rr / observed) / 10]
        )

    best = least_squares(
        errors, np.log(observed).ravel(), bounds=(0, np.inf), ftol=1e-14, gtol=1e-14
    )
    assert np.ravel(adjusted) == approx(np.exp(best.x), rel=1e-4)
    assert risks_of(own, "Child wasting", DIARRHOEA, "rr_unadjusted")["Severe"] == 9
    rr = dict(zip(SEVERITIES, adjusted[1], strict=True))
    paf = own.paf("Child wasting", cause=DIARRHOEA, age="1-4")
    assert paf == approx(levin(own, "Child wasting", "Fine", rr))


@pytest.mark.slow
def test_a_curve_fitted_to_studies_serves_the_severities(own):
    rr = risks_of(own, "Child stunting", LRI)
    # The two severities are one unit apart.
    assert rr["Moderate"] / rr["Mild"] == approx(math.exp(0.4), rel=0.1)
    row = own.row("paf", risk="Child stunting", cause=LRI, endpoint="mortality")
    assert 0 < row["paf_conservative"] < row["paf"]
    assert row["paf_lower"] < row["paf"] < row["paf_upper"]


@pytest.mark.slow
def test_linked_births_give_the_surface_and_the_life_table(own):
    bins = own.rows("birth_bin", location="Fine", age=FINE[0])
    truth = 1 - 1 / sum(
        row["prevalence"] * true_rr(each) for row, each in zip(bins, BINS, strict=True)
    )
    row = own.row("birth_paf", location="Fine", age=FINE[0], risk=BIRTHS)
    assert row["paf_lower"] < truth < row["paf_upper"]
    assert row["copula_theta"] != 1.75
    assert own.finding("preterm_tail", "the surveys have it")
    assert own.finding("mortality_assumed", "linked births")["severity"] == "warning"


@pytest.mark.slow
def test_a_neonatal_burden_lies_between_its_two_periods(own):
    early, late = (own.row("birth_paf", location="Fine", age=age, risk=BIRTHS) for age in FINE[:2])
    paf = own.paf(BIRTHS, cause=DIARRHOEA, age="0-27 days")
    assert (
        min(early["paf_lower"], late["paf_lower"])
        < paf
        < max(early["paf_upper"], late["paf_upper"])
    )
    assert own.finding("risk_averaged", BIRTHS)["severity"] == "warning"
    assert not own.rows("paf", risk=BIRTHS, cause=LRI)
