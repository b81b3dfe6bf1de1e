"""Scenarios, mediation, shares and summary exposure values against closed forms."""

import math

import pytest
from pytest import approx
from scipy import integrate, stats

from harness import Inputs, build

SLOPE = math.log(1.5) / 10
BELL = stats.norm(130, 15)
RULES = {
    "shift": ({"shift": -5}, lambda x: x - 5),
    "rise": ({"shift": 5}, lambda x: x + 5),
    "scale": ({"scale": 0.9}, lambda x: 0.9 * x),
    "cap": ({"cap": 140}, lambda x: min(x, 140)),
    "floor": ({"floor": 135}, lambda x: max(x, 135)),
    "to the tmrel": ({"cap": 115}, lambda x: 115),
    "nothing": ({"shift": 0}, lambda x: x),
    "several": ({"cap": 140, "shift": 8, "scale": 0.9}, lambda x: min(0.9 * x + 8, 140)),
}


def pressure_rr(x, slope=SLOPE):
    return math.exp(slope * max(x - 115, 0))


def mean_of(function):
    kinks = (110, 115, 120, 115 / 0.9, 135, 140, 107 / 0.9, 132 / 0.9)
    return integrate.quad(lambda x: function(x) * BELL.pdf(x), 0, 300, points=kinks, limit=200)[0]


def levin(share, rr):
    return share * (rr - 1) / (1 + share * (rr - 1))


def add_pressure(inputs, risk, cause):
    inputs.add("exposure", risk=risk, mean=130, sd=15)
    keys = {"risk": risk, "cause": cause}
    inputs.add("relative_risk", **keys, increment=10, rr=1.5, lower=1.3, upper=1.7)
    inputs.add("tmrel", risk=risk, value=115)


def add_habit(inputs, risk, cause, share, rr):
    inputs.add("exposure", risk=risk, category="yes", prevalence=share)
    inputs.add("relative_risk", risk=risk, cause=cause, category="yes", rr=rr)


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    for cause in ("heart", "lung", "pair", "stroke", "kidney", "goitre", "anaemia", "crowd", "ear"):
        for sex, value in (("male", 600), ("female", 400)):
            inputs.add("burden", sex=sex, cause=cause, measure="deaths", value=value)
    inputs.add("population", "sex,value\nmale,1000\nfemale,3000")

    add_pressure(inputs, "pressure", "heart")
    for name, (changes, _) in RULES.items():
        for change, amount in changes.items():
            inputs.add("scenarios", scenario=name, risk="pressure", change=change, amount=amount)
    inputs.add("scenarios", scenario="men", sex="male", risk="pressure", change="shift", amount=-5)
    inputs.add("exposure", scenario="stated", risk="pressure", mean=125, sd=15)

    shares = "male,current,.3\nmale,former,.2\nfemale,current,.1\nfemale,former,.2"
    inputs.add("exposure", f"sex,category,prevalence\n{shares}", risk="smoking")
    inputs.add("relative_risk", "category,rr\ncurrent,5\nformer,2", risk="smoking", cause="lung")
    move = {"change": "move", "category": "current", "to_category": "former"}
    inputs.add("scenarios", scenario="quit", risk="smoking", **move, amount=0.1)

    for risk, share, rr in (("first", 0.5, 3), ("second", 0.2, 2)):
        add_habit(inputs, risk, "pair", share, rr)
        inputs.add("exposure", scenario="halve", risk=risk, category="yes", prevalence=share / 2)

    add_pressure(inputs, "weight", "stroke")
    add_habit(inputs, "sugar", "stroke", 0.3, 2)
    inputs.add("mediation", risk="weight", mediator="sugar", cause="stroke", factor=0.4)
    add_habit(inputs, "idleness", "stroke", 0.1, 2)
    inputs.add("risks", "risk,sev_level\nweight,150\nidleness,", parent="no mediator")

    add_pressure(inputs, "systolic", "kidney")
    inputs.add("exposure", risk="lead", mean=4)
    inputs.add("tmrel", risk="lead", value=0)
    inputs.add("mediation", risk="lead", mediator="systolic", factor=1, mediator_change=0.5)

    for cause in ("aorta", "valve"):
        inputs.add("burden", cause=cause, measure="deaths", value=1000)
        inputs.add("causes", cause=cause, parent="vessels")
    inputs.add("relative_risk", risk="systolic", cause="aorta", increment=10, rr=1.5)
    inputs.add("relative_risk", risk="lead", cause="vessels", increment=4, rr=1.02)

    for cause in ("retina", "lens", "cornea"):
        inputs.add("burden", "sex\nmale\nfemale", cause=cause, measure="deaths", value=500)
        inputs.add("causes", cause=cause, parent="eye")
    for risk, mean in (("glucose", 10), ("syrup", 20)):
        inputs.add("exposure", risk=risk, mean=mean)
        inputs.add("tmrel", risk=risk, value=0)
    rrs = "cause,sex,rr,lower,upper\neye,,2,1.5,3\nlens,male,4,,"
    inputs.add("relative_risk", rrs, risk="glucose", increment=10)
    changes = "cause,mediator_change\nretina,0.5\nlens,0.25"
    inputs.add("mediation", changes, risk="syrup", mediator="glucose", factor=1)

    inputs.add("direct_paf", risk="iodine", cause="goitre", paf=1)
    add_habit(inputs, "cassava", "goitre", 0.5, 2)
    inputs.add("mediation", risk="iodine", mediator="cassava", factor=0.5)

    iron = {"risk": "Iron deficiency"}
    inputs.add("exposure", "category,prevalence\nmild,.2\nmoderate,.1\nsevere,.02", **iron)
    inputs.add("direct_paf", **iron, cause="anaemia", paf=1)

    for risk, shares in {
        "wasting": "adequate,.8\nwasted,.2",
        "pallor": "non-severe,.3\nsevere,.05",
    }.items():
        inputs.add("exposure", f"category,prevalence\n{shares}", risk=risk)
        inputs.add("risks", risk=risk, sev_method="prevalence")
    inputs.add(
        "relative_risk", "category,rr\nadequate,1\nwasted,2", risk="wasting", cause="anaemia"
    )

    inputs.add("exposure", risk="violence", sex="female", category="yes", prevalence=0.4)
    inputs.add("relative_risk", risk="violence", cause="anaemia", category="yes", rr=2)
    inputs.add("exposure", "category,prevalence\nsome,.5\nmuch,.5", risk="fibre")
    inputs.add("relative_risk", "category,rr\nsome,.8\nmuch,.4", risk="fibre", cause="anaemia")
    inputs.add("tmrel", risk="fibre", category="much")
    inputs.add("scenarios", scenario="both", risk="weight", change="shift", amount=-5)
    inputs.add("exposure", scenario="both", risk="sugar", category="yes", prevalence=0.3)

    inputs.add("exposure", risk="noise", level=10, prevalence=0.3)
    inputs.add("relative_risk", risk="noise", cause="ear", increment=10, rr=2)
    inputs.add("tmrel", risk="noise", value=0)
    inputs.add("scenarios", scenario="louder", risk="noise", change="shift", amount=10)

    inputs.add("burden", "cause,value\ncirrhosis,1000\ndependence,100", measure="deaths")
    add_habit(inputs, "alcohol", "cirrhosis", 0.2, 5)
    inputs.add("direct_paf", risk="alcohol", cause="dependence", paf=1)
    move = {"change": "move", "category": "yes", "to_category": "none"}
    inputs.add("scenarios", scenario="tax", risk="alcohol", **move, amount=0.05)

    for n in range(30):
        add_habit(inputs, f"one of many {n}", "crowd", 0.1, 2)
    return build(folder, inputs, draws=200)


def impact(result, scenario, cause, **keys):
    keys = {"sex": "both", "age": "All ages", "risk": "All risks"} | keys
    return result.row("scenario_impact", scenario=scenario, cause=cause, **keys)


def share(result, risk, cause):
    keys = {"sex": "both", "age": "All ages"}
    return result.row("attributable_share", risk=risk, cause=cause, **keys)["paf"]


def sev(result, risk, sex="both"):
    return result.row("summary_exposure_value", risk=risk, sex=sex, age="All ages")["sev"]


@pytest.mark.parametrize("name", RULES)
def test_a_rule_gives_the_integral_of_equation_1(result, name):
    expected = 1 - mean_of(lambda x: pressure_rr(RULES[name][1](x))) / mean_of(pressure_rr)
    found = impact(result, name, "heart")
    assert (found["pif"], found["averted"] / 1000) == approx((expected, expected), abs=1e-7)
    assert (found["pif"] < 0) == (name in ("rise", "floor"))


def test_a_scenario_shares_its_draws_with_the_baseline(result):
    nothing, removed = (impact(result, name, "heart") for name in ("nothing", "to the tmrel"))
    assert (nothing["pif_lower"], nothing["pif_upper"]) == approx((0, 0), abs=1e-6)
    paf = result.total(risk="pressure", cause="heart")
    for end in ("lower", "upper"):
        assert removed[f"pif_{end}"] == approx(paf[f"paf_{end}"], abs=1e-6)


def test_a_stated_exposure_and_a_rule_for_one_sex_agree_with_the_shift(result):
    shift = impact(result, "shift", "heart")["pif"]
    assert impact(result, "stated", "heart")["pif"] == approx(shift)
    assert impact(result, "men", "heart")["averted"] == approx(600 * shift)
    assert impact(result, "men", "heart", sex="female")["averted"] == 0


def test_a_rule_leaves_unlisted_people_unexposed_and_says_so(result):
    assert impact(result, "louder", "ear")["pif"] == approx(1 - 1.9 / 1.3)
    assert result.finding("scenario_skips_unlisted", "louder")


def test_a_move_between_categories(result):
    assert impact(result, "quit", "lung")["averted"] == approx(600 * 0.3 / 2.4 + 400 * 0.3 / 1.6)


def test_a_scenario_leaves_a_direct_paf_unchanged_and_says_so(result):
    assert impact(result, "tax", "cirrhosis")["pif"] == approx(1 - 1.6 / 1.8)
    assert impact(result, "tax", "All causes")["averted"] == approx(1000 / 9)
    found = result.finding("scenario_skips_direct_paf", "'tax'", "dependence", "leave that burden")
    assert found["severity"] == "warning"


def test_two_risks_in_one_scenario_multiply(result):
    assert impact(result, "halve", "pair")["pif"] == approx(1 - 1.5 / 2 * 1.1 / 1.2)
    assert impact(result, "halve", "pair", risk="first")["pif"] == approx(0.25)


def test_mediation_shrinks_the_excess_risk_only_in_groups_that_hold_the_mediator(result):
    excess, sugar, idleness = mean_of(pressure_rr) - 1, levin(0.3, 2), levin(0.1, 2)
    assert result.total(risk="weight", cause="stroke")["paf"] == approx(1 - 1 / (1 + excess))
    assert result.total(risk="no mediator", cause="stroke")["paf"] == approx(
        1 - (1 - idleness) / (1 + excess)
    )
    assert result.total(risk="All risks", cause="stroke")["paf"] == approx(
        1 - (1 - sugar) * (1 - idleness) / (1 + 0.6 * excess)
    )


@pytest.mark.slow
def test_gbds_rule_shrinks_the_risk_for_each_increment_and_integrates_again(
    folder, result, tmp_path
):
    gbds = build(tmp_path, folder / "inputs", draws=20, mediation_rule="gbd")
    direct = mean_of(lambda x: pressure_rr(x, math.log(1 + 0.5 * 0.6) / 10))
    assert gbds.total(risk="All risks", cause="stroke")["paf"] == approx(
        1 - (1 - levin(0.3, 2)) * (1 - levin(0.1, 2)) / direct
    )


def test_a_risk_that_acts_only_through_its_mediator_adds_nothing_to_it(result):
    assert result.finding("relative_risk_borrowed", "lead", "systolic")
    assert result.total(risk="lead", cause="kidney")["paf"] == approx(1 - 1.5 ** (-4 * 0.5 / 10))
    assert result.total(risk="All risks", cause="kidney")["paf"] == approx(
        1 - 1 / mean_of(pressure_rr)
    )


def test_a_risks_own_relative_risk_at_a_parent_cause_wins_over_a_borrowed_one(result):
    assert result.total(risk="lead", cause="aorta")["paf"] == approx(1 - 1 / 1.02)


def test_a_child_cause_borrows_its_parents_relative_risk_and_its_draws(result):
    assert result.paf("syrup", cause="retina", sex="male") == approx(1 - 1 / 2)
    assert result.paf("syrup", cause="lens", sex="female") == approx(1 - 2**-0.5)
    assert result.paf("syrup", cause="lens", sex="male") == approx(1 - 4**-0.5)
    assert not result.rows("paf", risk="syrup", cause="cornea")
    # 20 units of syrup are 10 of glucose, so the two have the same PAF in every draw.
    syrup, glucose = result.sql(
        "select calculations.paf_draws from main_intermediate.int_cell_pafs "
        "join main_intermediate.int_continuous_pafs as calculations using (draws_id) "
        "join main_intermediate.int_cells using (cell_id) "
        "where cause = 'retina' and sex = 'male' and endpoint = 'mortality'"
    )
    assert syrup["paf_draws"] == approx(glucose["paf_draws"], rel=1e-5)


def test_a_paf_of_one_stays_one_and_is_shared_out(result):
    assert result.total(risk="All risks", cause="goitre")["paf"] == approx(1)
    assert share(result, "cassava", "goitre") == approx(1 / 6)
    assert share(result, "iodine", "goitre") == approx(5 / 6)


def test_two_risks_split_their_overlap_and_thirty_alike_share_equally(result):
    assert share(result, "first", "pair") == approx(1 / 2 - 1 / 2 * 1 / 6 / 2)
    assert share(result, "one of many 7", "crowd") == approx((1 - 1.1**-30) / 30)


def test_the_sev_of_categories_is_the_mean_excess_over_the_highest(result):
    assert (sev(result, "smoking", "male"), sev(result, "smoking", "female")) == approx(
        (1.4 / 4, 0.6 / 4)
    )
    assert sev(result, "smoking") == approx((1000 * 1.4 + 3000 * 0.6) / 4 / 4000)
    assert sev(result, "Iron deficiency") == approx(0.12)


def test_the_sev_of_a_distribution_uses_its_95th_percentile_unless_pinned(result):
    excess, level = mean_of(pressure_rr) - 1, BELL.ppf(0.95)
    assert sev(result, "weight") == approx(excess / (pressure_rr(150) - 1))
    assert sev(result, "pressure") == approx(excess / (pressure_rr(level) - 1), rel=1e-4)
    assert result.finding("sev_level", "of pressure", f"{level:.6g}")


def test_a_sev_by_prevalence_counts_neither_the_unexposed_nor_the_non_severe(result):
    assert (sev(result, "wasting"), sev(result, "pallor")) == approx((0.2, 0.05))


def test_the_sev_of_one_sex_is_not_passed_off_as_that_of_both(result):
    assert sev(result, "violence", "female") == approx(0.4)
    assert not result.rows("summary_exposure_value", risk="violence", sex="both")
    assert result.finding("sev_total_left_out", "violence")


def test_the_highest_risk_of_a_protective_factor_is_its_riskiest_category(result):
    assert sev(result, "fibre") == approx(0.5)


def test_a_scenario_that_changes_a_risk_and_its_mediator_is_warned_of(result):
    assert result.finding("scenario_mediated", "'both'", "weight", "sugar")
