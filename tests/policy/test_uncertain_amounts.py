"""Scenarios whose amount is uncertain, and moves of a share of a category."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

from harness import Inputs, build
from reading import read, said

SLOPE = math.log(1.5) / 10
# Each rule's amount with its bounds, and what it does to one person.
RULES = {
    "shift": ((-5, -8, -1), lambda x, amount: x + amount),
    "scale": ((0.95, 0.9, 0.98), lambda x, amount: x * amount),
    "cap": ((140, 130, 155), min),
    "floor": ((125, 120, 135), max),
}
LOGNORMAL = stats.lognorm(
    math.sqrt(math.log1p((15 / 130) ** 2)), scale=130 / math.sqrt(1 + (15 / 130) ** 2)
)
CURVE = ((115, 140, 200), (1, 1.5, 6))
# One for each way of integrating: a closed form, quadrature, a table, and bands.
RISKS = {
    "normal": (stats.norm(130, 15), lambda x: math.exp(SLOPE * max(x - 115, 0))),
    "lognormal": (LOGNORMAL, lambda x: math.exp(np.interp(x, CURVE[0], np.log(CURVE[1])))),
    "log-linear": (LOGNORMAL, lambda x: math.exp(SLOPE * max(min(x, 200) - 115, 0))),
    "bands": ({110: 0.2, 128: 0.5, 160: 0.3}, lambda x: math.exp(SLOPE * max(x - 115, 0))),
}
MOVE = {"risk": "smoking", "category": "current", "to_category": "former"}


@pytest.fixture(scope="module")
def result(folder):
    inputs = Inputs()
    for cause in (*RISKS, "lung", "throat"):
        for sex in ("male", "female"):
            inputs.add("burden", sex=sex, cause=cause, measure="deaths", value=500)
    for risk in RISKS:
        inputs.add("tmrel", risk=risk, value=115)
        for change, ((amount, lower, upper), _) in RULES.items():
            bounds = {"amount": amount, "lower": lower, "upper": upper}
            inputs.add("scenarios", scenario=change, risk=risk, change=change, **bounds)
    for risk in ("normal", "lognormal"):
        inputs.add("exposure", risk=risk, mean=130, sd=15, distribution=risk)
    inputs.add("exposure", risk="log-linear", mean=130, sd=15, distribution="lognormal")
    inputs.add("risks", risk="log-linear", cap=200)
    for level, share in RISKS["bands"][0].items():
        inputs.add("exposure", risk="bands", level=level, prevalence=share)
    for risk in ("normal", "log-linear", "bands"):
        inputs.add("relative_risk", risk=risk, cause=risk, increment=10, rr=1.5)
    for level, rr in zip(*CURVE, strict=True):
        inputs.add("relative_risk", risk="lognormal", cause="lognormal", level=level, rr=rr)
    inputs.add("risks", risk="lognormal", interpolation="log_linear")
    for sex in ("male", "female"):
        rule = {"risk": "normal", "change": "shift", "amount": -5, "lower": -8, "upper": -1}
        inputs.add("scenarios", scenario="by sex", sex=sex, **rule)
    rule = {"risk": "normal", "change": "shift", "amount": 0, "lower": -2, "upper": 2}
    inputs.add("scenarios", scenario="either way", **rule)

    shares = "male,current,.3\nmale,former,.2\nfemale,current,.1\nfemale,former,.2"
    inputs.add("exposure", f"sex,category,prevalence\n{shares}", risk="smoking")
    inputs.add("relative_risk", "category,rr\ncurrent,5\nformer,2", risk="smoking", cause="lung")
    bounds = {"amount": 0.3, "lower": 0.2, "upper": 0.45}
    inputs.add("scenarios", scenario="fewer", change="move_share", **MOVE, **bounds)
    bounds = {"amount": 0.05, "lower": 0.02, "upper": 0.08}
    inputs.add("scenarios", scenario="points", change="move", **MOVE, **bounds)
    inputs.add("scenarios", scenario="mixed", change="move_share", amount=0.5, **MOVE)
    inputs.add("scenarios", scenario="mixed", sex="male", change="move", amount=0.01, **MOVE)

    exposure = {"category": "yes", "prevalence": 0.2, "lower": 0.1, "upper": 0.4}
    inputs.add("exposure", risk="chewing", **exposure)
    inputs.add("relative_risk", "category,rr\nyes,3\nno,1", risk="chewing", cause="throat")
    rule = {"change": "move_share", "amount": 1, "category": "yes", "to_category": "no"}
    inputs.add("scenarios", scenario="everyone", risk="chewing", **rule)
    return build(folder, inputs)


def pif(result, scenario, risk, cause=None, sex="both"):
    row = result.row("scenario_impact", scenario=scenario, risk=risk, cause=cause or risk, sex=sex)
    return [row["pif"], row["pif_lower"], row["pif_upper"]]


def mean_rr(risk, move=lambda x, _: x, amount=0):
    exposure, rr = RISKS[risk]
    if isinstance(exposure, dict):
        return sum(share * rr(move(level, amount)) for level, share in exposure.items())
    return integrate.quad(
        lambda x: rr(move(x, amount)) * exposure.pdf(x), 40, 300, limit=400, epsabs=1e-7
    )[0]


@pytest.mark.parametrize("risk", RISKS)
@pytest.mark.parametrize("change", RULES)
def test_the_bounds_of_the_amount_give_the_bounds_of_the_impact(result, risk, change):
    amounts, move = RULES[change]
    central, *ends = (1 - mean_rr(risk, move, amount) / mean_rr(risk) for amount in amounts)
    assert pif(result, change, risk) == approx([central, *sorted(ends)], abs=2e-5)


def test_the_strata_of_one_scenario_share_the_draws_of_its_amount(result):
    assert pif(result, "by sex", "normal") == approx(pif(result, "shift", "normal"), abs=1e-6)


def test_an_amount_of_0_may_be_uncertain(result):
    central, lower, upper = pif(result, "either way", "normal")
    assert lower < -0.05 < central == 0 < 0.05 < upper


@pytest.mark.parametrize(("sex", "smokers"), [("male", 0.3), ("female", 0.1)])
def test_moves_of_a_share_and_of_points(result, sex, smokers):
    per_mover = 3 / (1 + 4 * smokers + 0.2)
    fewer = [share * smokers * per_mover for share in (0.3, 0.2, 0.45)]
    assert pif(result, "fewer", "smoking", "lung", sex) == approx(fewer, abs=1e-5)
    points = [share * per_mover for share in (0.05, 0.02, 0.08)]
    assert pif(result, "points", "smoking", "lung", sex) == approx(points, abs=1e-5)
    specific = 0.01 if sex == "male" else 0.5 * smokers
    assert pif(result, "mixed", "smoking", "lung", sex)[0] == approx(specific * per_mover)


def test_moving_a_whole_category_removes_the_risk_in_every_draw(result):
    removed = result.total(risk="chewing", cause="throat")
    expected = [removed[name] for name in ("paf", "paf_lower", "paf_upper")]
    assert expected[2] > 2 * expected[1]
    assert pif(result, "everyone", "chewing", "throat") == approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("move_share,30,,,,a,b", "0.3 for 30%"),
        ("move_share,0.3,0.2,40,,a,b", "column upper"),
        ("move_share,0.3,,,5,a,b", "column se"),
        ("move_share,0.3,,,,,b", "Name a category"),
        ("scale,0.9,-0.1,1,,,", "column lower"),
        ("shift,-5,2,8,,,", "outside its own lower and upper"),
    ],
)
def test_an_amount_that_cannot_be_is_an_error(tmp_path, row, words):
    header = "scenario,risk,change,amount,lower,upper,se,category,to_category"
    rows, messages = read(tmp_path, "scenarios.csv", f"{header}\nTax,Smoking,{row}\n")
    assert not rows and said(messages, "error", "row 2", words)
