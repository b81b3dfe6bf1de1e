"""From surveys to burden: each birth risk alone, and the YLDs of preterm birth and of anaemia."""

import duckdb
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import expit, logit

from corrupting import assert_form_is_tested, assert_found
from harness import Inputs, build, try_build
from nutrition_inputs import BIRTHS, DIARRHOEA, DYING, LRI, add_birth_risks

pytestmark = pytest.mark.slow
PERIODS = ("0-6 days", "7-27 days")
ALONE = {"Short gestation": "gestation_start", "Low birthweight": "birthweight_start"}
# The first of the reference's weeks and grams.
REFERENCE = {"gestation_start": 38, "birthweight_start": 3500}
WEIGHTS = {"Mild": 0.004, "Moderate": 0.052, "Severe": 0.149}
WOMEN = {"15-29": 30_000, "30-49": 10_000}
CHILDREN = {"0-6 days": 200, "7-27 days": 590, "28-364 days": 9_000, "1-4": 38_000}
PRETERM = "Neonatal preterm birth"
LIGHT = {"Apart": 0.07, "Joined": 0.1, "Own": 0.14, "Shared": 0.18, "Doubled": 0.24}
YEAR = {"year": 2020}


def true_preterm(light):
    return expit(-1 + 0.5 * logit(light))


def add_surveys(inputs):
    for number, (place, light) in enumerate((LIGHT | {"Unrecorded": 0.21}).items()):
        keys = {"location": place, **YEAR, "sample_size": 50_000}
        inputs.add("locations", location=place, parent="Region")
        inputs.add("surveys", **keys, indicator="low_birthweight", value=light)
        if place in LIGHT:
            inputs.add("surveys", **keys, indicator="preterm", value=true_preterm(light))
        for age, share in zip(WOMEN, (0.4, 0.2), strict=True):
            inputs.add("surveys", **keys, age=age, indicator="anaemia", value=share + number / 50)
    inputs.add("indicators", indicator="preterm", crosswalk_from="low_birthweight")
    add_birth_risks(inputs)


def add_anaemia(inputs, share=1, severities=WEIGHTS, **keys):
    keys = {"sex": "female", "age": "15-49", "cause": "Anaemia", **YEAR, **keys}
    for name in severities:
        sequela = {"sequela": f"{name} anaemia", "among": f"{name} anaemia"}
        inputs.add("sequela_prevalence", **keys, **sequela, prevalence=share)


def add_impairment(inputs, among, share, **keys):
    keys = {"cause": PRETERM, "sequela": "Impairment", **YEAR, **keys}
    inputs.add("sequela_prevalence", **keys, among=among, prevalence=share)


def add_deaths(inputs, place, cause, ages, **more):
    for age, value in ages.items():
        keys = {"location": place, **YEAR, "age": age, "cause": cause}
        inputs.add("burden", **keys, measure="deaths", value=value, **more)


def people_and_surveys():
    inputs = Inputs()
    add_surveys(inputs)
    for place in (*LIGHT, "Unrecorded", "Elsewhere"):
        for sex, counts in (("female", WOMEN), ("both", CHILDREN)):
            for age, value in counts.items():
                inputs.add("population", location=place, **YEAR, sex=sex, age=age, value=value)
    inputs.add("disability_weights", "sequela,disability_weight\nImpairment,.4\nPain,.3")
    return inputs


def study():
    inputs = people_and_surveys()
    for place in ("Apart", "Own"):
        add_deaths(inputs, place, DIARRHOEA, {PERIODS[0]: 300, PERIODS[1]: 100, "1-4": 600})
    add_deaths(inputs, "Joined", DIARRHOEA, {"0-27 days": 400})
    add_deaths(inputs, "Own", LRI, {PERIODS[0]: 50})
    inputs.add("direct_paf", risk=BIRTHS, cause=LRI, paf=0.9)
    keys = {"location": "Own", "cause": DIARRHOEA, "age": PERIODS[1]}
    inputs.add("direct_paf", **keys, risk="Preterm birth", paf=0.5)

    add_anaemia(inputs)
    add_anaemia(inputs, 0.75, location="Shared")
    add_anaemia(inputs, 0.25, location="Shared", cause="Malaria")
    add_anaemia(inputs, 0.5, ["Severe"], location="Own")
    women = {"sex": "female", "age": "15-49", **YEAR}
    pain = {"cause": "Back pain", "sequela": "Pain", "prevalence": 0.2}
    inputs.add("sequela_prevalence", location="Joined", **women, **pain)
    iron = {"cause": "Dietary iron deficiency", "measure": "ylds", "value": 700}
    inputs.add("burden", location="Doubled", **women, **iron)

    for age in CHILDREN:
        add_impairment(inputs, "extremely_preterm", 0.3, location="Apart", age=age)
        add_impairment(inputs, "very_preterm", 0.1, location="Apart", age=age)
    add_impairment(inputs, "preterm", 1, location="Unrecorded", age="0-27 days")
    add_deaths(inputs, "Unrecorded", PRETERM, {"0-27 days": 20})
    inputs.add("direct_paf", risk=BIRTHS, cause=PRETERM, endpoint="morbidity", paf=1)
    add_impairment(inputs, "preterm", 0.1, location="Doubled", age=PERIODS[0])
    own = {"cause": "Prematurity", "measure": "ylds", "value": 2}
    inputs.add("burden", location="Doubled", **YEAR, age=PERIODS[0], **own)
    return inputs


@pytest.fixture(scope="module")
def built(folder):
    return build(folder / "built", study(), draws=200)


def bins_of(built, place, age):
    return pd.DataFrame(built.rows("birth_bin", location=place, age=age))


def paf_alone(built, place, age, risk):
    """The appendix's rule: collapse by the exposure of all places, rescale, and floor at 1."""
    column, everywhere = ALONE[risk], pd.DataFrame(built.rows("birth_bin", age=age))
    everywhere["cases"] = everywhere["prevalence"] * everywhere["rr"]
    sums = everywhere.groupby(column)[["cases", "prevalence"]].sum()
    rr = sums["cases"] / sums["prevalence"]
    rr = (rr / rr[rr.index >= REFERENCE[column]].max()).clip(lower=1)
    return 1 - 1 / (bins_of(built, place, age).groupby(column)["prevalence"].sum() * rr).sum()


def attributed(built, risk, **keys):
    keys = {"sex": "both", "age": "All ages", "cause": DIARRHOEA, "measure": "deaths"} | keys
    return built.row("birth_attributable_burden", risk=risk, **keys)


@pytest.mark.parametrize("risk", ALONE)
def test_a_risk_alone_has_its_paf_of_the_neonatal_deaths_only(built, risk):
    early, late = (paf_alone(built, "Apart", age, risk) for age in PERIODS)
    row = attributed(built, risk, location="Apart")
    assert row["attributable"] == approx(300 * early + 100 * late)
    assert row["paf"] == approx(row["attributable"] / 1000)
    assert row["burden_covered"] == approx(0.4)
    assert row["attributable_lower"] < row["attributable"] < row["attributable_upper"]
    assert not row["is_joint"]


@pytest.mark.parametrize("risk", ALONE)
def test_a_cell_has_the_interval_of_its_period(built, risk):
    keys = {"location": "Apart", "age": PERIODS[0]}
    row, expected = attributed(built, risk, **keys), built.row("birth_paf", risk=risk, **keys)
    for column in ("paf", "paf_lower", "paf_upper"):
        assert row[column] == approx(expected[column], rel=1e-5)


@pytest.mark.parametrize("risk", ALONE)
def test_the_first_28_days_weight_their_periods_by_deaths(built, risk):
    bins = [bins_of(built, "Joined", age) for age in PERIODS]
    risks = [each["prevalence"] @ each["rr"] for each in bins]
    deaths = np.multiply(risks, [CHILDREN[age] for age in PERIODS])
    pafs = [paf_alone(built, "Joined", age, risk) for age in PERIODS]
    expected = np.average(pafs, weights=deaths)
    assert attributed(built, risk, location="Joined")["paf"] == approx(expected)


def test_places_add_up_and_the_joint_risk_is_that_of_the_other_marts(built):
    for risk in (*ALONE, BIRTHS):
        parts = [attributed(built, risk, location=p) for p in ("Apart", "Joined", "Own")]
        whole = attributed(built, risk, location="Region")
        assert whole["attributable"] == approx(sum(row["attributable"] for row in parts))
    expected = built.total(risk=BIRTHS, location="Region", cause=DIARRHOEA)
    shared = whole.keys() & expected.keys()
    assert {name: whole[name] for name in shared} == {name: expected[name] for name in shared}


def test_no_group_or_share_takes_in_a_risk_alone(built):
    joint = attributed(built, BIRTHS, location="Apart")["attributable"]
    assert built.total(risk="All risks", location="Apart")["attributable"] == approx(joint)
    for mart in ("paf", "attributable_burden", "aggregated_paf", "attributable_share"):
        assert not {row["risk"] for row in built.rows(mart)} & ALONE.keys()


def test_a_joint_paf_of_the_users_own_is_not_separated(built):
    assert not built.rows("birth_attributable_burden", cause=LRI, is_joint=False)
    assert attributed(built, BIRTHS, location="Own", cause=LRI)["attributable"] == approx(45)
    assert built.finding("birth_risks_not_separated", LRI)["severity"] == "warning"


def test_a_part_of_the_joint_risk_given_beside_it_is_warned_of(built):
    assert built.finding("birth_risk_repeated", "Preterm birth")["burden_at_stake"] == 100


def test_the_dbt_tests_of_the_risks_alone_can_fail(built, tmp_path):
    corruption = (
        "update main_intermediate.int_draw_sums set value = value * 1.0001 where "
        "summed_quantity_id in (select summed_quantity_id "
        "from main_intermediate.int_summed_quantities where kind = 'separate')"
    )
    with duckdb.connect(built.copy_to(tmp_path)) as warehouse:
        assert_form_is_tested(built, warehouse, "birth_attributable_burden")
        assert_found(built, warehouse, "draws_are_summed_as_central_values_are", corruption)


def ylds(built, place, cause="Anaemia", **keys):
    keys = {"sex": "both", "age": "All ages", "measure": "ylds"} | keys
    return built.row("burden_estimate", location=place, cause=cause, **keys)


def anaemic(built, place):
    """The women with each severity."""
    keys = {"risk": "Anaemia", "location": place}
    return {
        name: sum(
            count * built.row("exposure_category", **keys, category=name, age=age)["prevalence"]
            for age, count in WOMEN.items()
        )
        for name in WEIGHTS
    }


def anaemia_ylds(built, place):
    return sum(WEIGHTS[name] * count for name, count in anaemic(built, place).items())


@pytest.mark.parametrize("place", ["Apart", "Unrecorded"])
def test_anaemias_ylds_are_the_women_of_each_severity_times_its_weight(built, place):
    row = ylds(built, place)
    assert row["burden"] == approx(anaemia_ylds(built, place), rel=1e-8)
    assert row["burden_lower"] < 0.8 * row["burden"] < 1.2 * row["burden"] < row["burden_upper"]


def test_causes_share_the_anaemic_out(built):
    whole = anaemia_ylds(built, "Shared")
    assert ylds(built, "Shared")["burden"] == approx(0.75 * whole)
    assert ylds(built, "Shared", "Malaria")["burden"] == approx(0.25 * whole)


def test_anaemia_is_corrected_for_other_sequelae(built):
    expected = sum(
        count * (0.8 * w + 0.2 * (1 - (1 - w) * 0.7) * w / (w + 0.3))
        for w, count in zip(WEIGHTS.values(), anaemic(built, "Joined").values(), strict=True)
    )
    assert ylds(built, "Joined")["burden"] == approx(expected)


def test_anaemic_women_who_are_left_out_are_warned_of(built):
    lost = 0.5 * WEIGHTS["Severe"] * anaemic(built, "Own")["Severe"]
    assert ylds(built, "Own")["burden"] == approx(anaemia_ylds(built, "Own") - lost)
    assert len(built.rows("input_findings", code="anaemia_partly_counted")) == 1
    assert built.finding("anaemia_partly_counted", "50%", "severe_anaemia")
    assert built.finding("group_not_estimated", "Elsewhere, 2020")["severity"] == "warning"


@pytest.mark.parametrize("cause", ["Dietary iron deficiency", "Prematurity"])
def test_a_burden_that_may_hold_these_ylds_is_warned_of(built, cause):
    assert built.finding("ylds_may_be_doubled", cause)["severity"] == "warning"
    assert len(built.rows("input_findings", code="ylds_may_be_doubled")) == 2


def living(built, place):
    """Each bin's weeks, and its share of the living in the two periods and after them."""
    bins = bins_of(built, place, PERIODS[0])
    alive, rr, shares = bins["birth_share"].to_numpy(), bins["rr"].to_numpy(), []
    for overall, (days, if_dying) in zip(DYING, ((7, 2), (21, 7)), strict=True):
        # The frailest bins would lose more children than they have.
        factor = brentq(lambda k: alive @ np.minimum(k * rr, 1) - overall, 0, 1, xtol=1e-16)  # noqa: B023
        dying = np.minimum(factor * rr, 1)
        time = alive * (days * (1 - dying) + if_dying * dying)
        shares.append(time / time.sum())
        alive = alive * (1 - dying) / (1 - overall)
    return bins["gestation_start"].to_numpy(), [*shares, alive]


def test_preterm_ylds_are_of_those_who_are_still_alive(built):
    weeks, shares = living(built, "Apart")
    impaired = np.select([weeks < 28, weeks < 32], [0.3, 0.1], 0)
    for (age, count), share in zip(CHILDREN.items(), [*shares, shares[-1]], strict=True):
        row = ylds(built, "Apart", PRETERM, age=age)
        assert row["burden"] == approx(count * 0.4 * (share @ impaired), rel=1e-6)
        assert row["burden_lower"] < row["burden"] < row["burden_upper"]
    assert "(and 1 more)" in built.finding("preterm_survival_assumed")["message"]


def test_a_band_of_both_periods_weights_them_by_their_days(built):
    weeks, (early, late, _) = living(built, "Unrecorded")
    expected = 790 * 0.4 * (early + 3 * late)[weeks < 37].sum() / 4
    assert ylds(built, "Unrecorded", PRETERM)["burden"] == approx(expected, rel=1e-6)


def test_the_preterm_ylds_are_attributed_beside_the_deaths_of_the_bins(built):
    keys = {"location": "Unrecorded", "cause": PRETERM}
    lost = attributed(built, BIRTHS, **keys, measure="ylds")["attributable"]
    assert lost == approx(ylds(built, "Unrecorded", PRETERM)["burden"])
    alone, joint = (attributed(built, risk, **keys)["paf"] for risk in ("Short gestation", BIRTHS))
    assert 0 < alone < joint < 1
    assert not built.rows("birth_attributable_burden", measure="ylds", is_joint=False)


def test_low_birthweight_gives_preterm_where_gestation_is_unrecorded(built):
    keys = {"location": "Unrecorded", "indicator": "preterm"}
    row = built.row("survey_estimate", **keys)
    assert (row["derived_from"], row["status"]) == ("low_birthweight", "used")
    assert row["adjusted_value"] == approx(true_preterm(0.21))
    others = np.mean([true_preterm(light) for light in LIGHT.values()])
    estimate = built.row("exposure_estimate", **keys)["value"]
    assert abs(estimate - true_preterm(0.21)) < abs(estimate - others)
    assert len(built.rows("survey_estimate", derived_from="low_birthweight")) == 1
    assert built.finding("crosswalked", "-1.0000 + 0.5000", "5 of 5 pairs")


def test_rows_that_would_count_people_twice_or_have_no_estimate_are_refused(tmp_path):
    inputs = people_and_surveys()
    add_anaemia(inputs, location="Apart")
    add_anaemia(inputs, 0.3, ["Mild"], location="Apart", cause="Malaria", age="15-29")
    add_anaemia(inputs, location="Elsewhere")
    add_impairment(inputs, "preterm", 0.1, age="1-4")
    add_impairment(inputs, "very_preterm", 0.1, location="Own", age="1-4")
    add_impairment(inputs, "", 0.001, location="Joined", age="0-27 days")
    add_impairment(inputs, "preterm", 0.1, location="Joined", age=PERIODS[0])
    add_anaemia(inputs, 1, ["Mild"], location="Shared", sex="both")
    add_anaemia(inputs, 1, ["Mild"], location="Own", age="10-19")
    keys = {"location": "Doubled", "sex": "female", "age": "15-49", "prevalence": 1, **YEAR}
    mislabelled = {"cause": "Anaemia", "sequela": "Mild anemia", "among": "severe_anemia"}
    inputs.add("sequela_prevalence", **keys, **mislabelled)
    inputs.add("indicators", indicator="stunting", crosswalk_from="low_birthweight")
    inputs.add("indicators", indicator="wasting", crosswalk_slope=1)
    result = try_build(tmp_path, inputs, draws=0)
    for words in [
        ("row 5, column prevalence", "mild_anaemia add to 1.3"),
        ("row 6 (and 2 more), column among", "no estimate of anaemia for Elsewhere, 2020"),
        ("row 10, column among", "also given among preterm", "row 9"),
        ("row 12, column among", "also given among everyone", "row 11"),
        ("row 13, column among", "women of 15-49 alone"),
        ("row 14, column among", "women of 15-49 alone"),
        ("row 15, column among", "Give mild_anaemia"),
        ("indicators.csv, row 3, column crosswalk_from", "only to the indicator preterm"),
        ("indicators.csv, row 4, column crosswalk_slope", "only beside crosswalk_from"),
    ]:
        assert result.error(*words)


@pytest.fixture(scope="module")
def sparse(folder):
    """One survey of each kind, an undated sequela, and a population of a later year."""
    inputs = Inputs()
    surveys = """
        year,indicator,value
        2019,anaemia,0.3
        2015,preterm,0.1
        2015,mean_gestation,38.8
        2019,low_birthweight,0.2
    """
    inputs.add("surveys", surveys, location="Utopia", sample_size=4000)
    line = {"crosswalk_intercept": -1, "crosswalk_slope": 0.5, "crosswalk_sd": 0.2}
    inputs.add("indicators", indicator="preterm", crosswalk_from="Low birthweight", **line)
    inputs.add("population", location="Utopia", year=2021, sex="female", age="15-49", value=1e5)
    add_anaemia(inputs, year="")
    inputs.add("disability_weights", sequela="Severe anemia", disability_weight=0.5)
    return build(folder / "sparse", inputs, draws=0)


def test_anaemia_is_estimated_for_the_year_of_its_ylds_and_takes_the_users_weight(sparse):
    expected = sum(
        1e5 * weight * sparse.row("exposure_category", year=2021, category=name)["prevalence"]
        for name, weight in (WEIGHTS | {"Severe": 0.5}).items()
    )
    assert ylds(sparse, "Utopia", year=2021)["burden"] == approx(expected)
    assert "Severe" not in sparse.finding("builtin_weights")["message"]


def test_a_stated_line_converts_a_survey_that_has_no_pair(sparse):
    row = sparse.row("survey_estimate", year=2019, indicator="preterm")
    assert row["adjusted_value"] == approx(true_preterm(0.2))
    assert sparse.row("survey_estimate", year=2019, indicator="mean_gestation")["status"] == "used"
