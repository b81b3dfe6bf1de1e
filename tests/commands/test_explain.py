"""`riskburden explain`: what it prints must give the mart's number."""

import math
import re

import duckdb
import pytest
from pytest import approx

from harness import Inputs, build
from riskburden.cli import main
from riskburden.commands.explain.explain import explain
from riskburden.core.errors import CommandError

NUMBER = r"-?\d+(?:\.\d+)?"
# Each form of exposure is a risk, with a cause of the same name.
SLOPE = "increment,rr\n10,1.4"
CURVE = "level,rr\n100,1.2\n120,1\n140,1.6\n200,4"
FORMS = {
    "categories": ("category,prevalence\nsome,.3\nmuch,.1", "category,rr\nsome,1.5\nmuch,3"),
    "reference": ("category,prevalence\nsome,.6\nmuch,.4", "category,rr\nsome,1.5\nmuch,3"),
    "cases": ("category,case_share\nsome,.4", "category,rr\nsome,2"),
    "levels": ("level,prevalence\n110,.2\n130,.5\n160,.3", SLOPE),
    "point": ("mean\n130", SLOPE),
    "normal": ("mean,sd\n130,15", SLOPE),
    "linear": ("mean,sd,distribution\n130,15,gamma", "increment,rr,shape\n10,1.2,linear"),
    "curve": ("mean,sd,distribution\n130,15,lognormal", CURVE),
    "unanchored": ("level,prevalence\n110,.2\n150,.5", CURVE),
    "ensemble": ("mean,sd,distribution\n130,15,ensemble", CURVE),
    "ranked": ("mean,sd\n130,15", SLOPE),
    "beside": (
        "category,prevalence,mean,sd\n,,130,15\nformer,.2,,",
        "category,increment,rr\n,10,1.4\nformer,,1.3",
    ),
    "mixed": ("sex,mean,sd\nmale,140,15\nfemale,120,10", SLOPE),
}
UNANCHORED = ("categories", "reference", "cases", "unanchored", "ranked")


def study():
    inputs = Inputs()
    inputs.add("population", "sex,value\nmale,1000\nfemale,3000")
    for form, (exposure, effect) in FORMS.items():
        inputs.add("burden", cause=form, measure="deaths", value=1000)
        inputs.add("exposure", exposure, risk=form)
        inputs.add("relative_risk", effect, risk=form, cause=form)
        if form not in UNANCHORED:
            inputs.add("tmrel", risk=form, value=120)
        # Each is also mediated by one risk, which has too little room for some.
        inputs.add("relative_risk", risk="mediator", cause=form, category="yes", rr=1.5)
        inputs.add("mediation", risk=form, mediator="mediator", factor=0.6)
    inputs.add("exposure", risk="mediator", category="yes", prevalence=0.3)
    inputs.add("tmrel", risk="reference", category="some")
    inputs.add("tmrel", risk="ranked", value=115, sd=6)
    inputs.add("risks", "risk,cap,direction\nlinear,170,\ncurve,,both\nensemble,,both")
    inputs.add("ensemble_weights", "family,weight\ngamma,.4\ngumbel,.6", risk="ensemble")
    inputs.add("burden", cause="given", measure="deaths", value=1000, se=30)
    inputs.add("direct_paf", risk="given", cause="given", paf=0.3, se=0.012)
    inputs.add("burden", cause="lung", measure="deaths", value=1000)
    inputs.add("exposure", risk="smoking", category="yes", prevalence=0.2, se=0.004)
    inputs.add("relative_risk", risk="smoking", cause="lung", category="yes", rr=3, se=0.08)
    inputs.add("exposure", risk="smoking", category="pipe", prevalence=0.05)
    inputs.add("absolute_risk", "level,share\n55,.1\n75,.4", risk="noise", cause="annoyance")
    inputs.add("exposure", "level,prevalence\n55,.2\n65,.1", risk="noise")
    inputs.add("disability_weights", sequela="annoyance", disability_weight=0.02)
    return inputs


@pytest.fixture(scope="module")
def forms(folder):
    return build(folder, study())


def text_of(built, **keys):
    return "\n".join(explain(built.database, keys, is_whole=True))


def check_the_arithmetic(text):
    """Work out each printed sum as a reader would, and return the result that they lead to."""
    sums = re.findall(rf"(?:^ +|= )([-\d(][-+*/^\d.() ]*) = ({NUMBER})", text, re.MULTILINE)
    for formula, printed in sums:
        assert eval(formula.replace("^", "**")) == approx(float(printed), rel=2e-6, abs=2e-6)
    cells = text.partition("The sum over its cells")[2].partition("Sum = ")[0]
    products = re.findall(r"^ +([-\d.* ]+) = ", cells, re.MULTILINE)
    assert len(sums) >= len(products) > 0
    return sum(map(eval, products))


@pytest.mark.parametrize("risk", ["own", "All risks"])
@pytest.mark.parametrize("form", [*FORMS, "given"])
def test_each_form_of_exposure_gives_the_marts_number(forms, form, risk):
    keys = {"risk": form if risk == "own" else risk, "cause": form}
    text = text_of(forms, **keys)
    assert check_the_arithmetic(text) == approx(forms.total(**keys)["attributable"], rel=2e-6)
    assert ("through mediator: 0.6 [mediation.csv, row" in text) == (
        risk != "own" and form in FORMS
    )


def test_the_printed_rows_give_the_integral(forms):
    text = text_of(forms, risk="normal", cause="normal")
    mean, sd = map(float, re.search(rf"x: ({NUMBER}), SD ({NUMBER}), normal", text).groups())
    rr, tmrel, step = map(float, re.findall(NUMBER, re.search(r"RR\(x\) = (.*);", text)[1]))
    slope, score = math.log(rr) / step, (tmrel - mean) / sd
    above = math.exp(slope * (mean - tmrel) + (slope * sd) ** 2 / 2)
    expected = (math.erfc(-score / 2**0.5) + above * math.erfc((score - slope * sd) / 2**0.5)) / 2
    assert float(re.search(rf"all people = ({NUMBER})", text)[1]) == approx(expected, rel=1e-6)


def test_an_absolute_risk_is_shown_as_shares(forms):
    text = text_of(forms, risk="noise", cause="annoyance", measure="ylds", sex="male")
    assert check_the_arithmetic(text) == approx(1000 * (0.2 * 0.1 + 0.1 * 0.25) * 0.02)
    assert "Share affected at 75: 0.4 [absolute_risk.csv, row 3]" in text
    assert "1000 * 0.045 = 45" in text and "45 * 0.02 = 0.9" in text


def test_rows_are_cited_by_file_and_row(forms):
    text = text_of(forms, risk="categories", cause="categories")
    assert "Share of people at 'much': 0.1 [exposure.csv, row 3]" in text
    assert "RR at 'some': 1.5 [relative_risk.csv, row 2]" in text
    assert "[burden.csv, row 2]" in text


def test_a_mediator_without_room_is_shown(forms):
    assert "room for only" in text_of(forms, cause="levels")


def shares_of_variance(text):
    return {kind: int(share) for share, kind in re.findall(r"^ +(\d+)%  (.*)", text, re.MULTILINE)}


def test_the_drivers_are_those_of_the_delta_method(forms):
    # 0.3 * 30 against 1000 * 0.012, and 2 * 0.004 against 0.2 * 0.08.
    given = shares_of_variance(text_of(forms, risk="given"))
    assert [given["burden"], given["PAFs as given"]] == approx([36, 64], abs=3)
    text = text_of(forms, risk="smoking")
    smoking = shares_of_variance(text)
    assert [smoking["exposure"], smoking["relative risk"]] == approx([20, 80], abs=3)
    assert "no width" in text_of(forms, risk="normal")


def test_a_finding_stands_only_beside_what_it_touches(forms):
    assert "pipe" in text_of(forms, risk="smoking").partition("Findings")[2]
    assert "pipe" not in text_of(forms, risk="normal")


@pytest.mark.parametrize(
    "keys",
    [
        {"location": "Simulated Country"},
        {"location": "Simulated Country", "measure": "dalys", "age": "Age-standardized"},
        {"location": "Simulated Island", "measure": "ylds", "sex": "female"},
    ],
    ids=lambda keys: keys.get("measure", "deaths"),
)
def test_totals_of_the_example(example, keys):
    row = example.total(risk="All risks", **keys)
    expected = row["attributable"] or row["attributable_rate"]
    assert check_the_arithmetic(text_of(example, **keys)) == approx(expected, rel=2e-6)


@pytest.mark.slow
def test_under_gbds_rule_of_mediation(tmp_path):
    built = build(tmp_path, study(), mediation_rule="gbd", draws=0)
    expected = built.total(risk="All risks")["attributable"]
    assert check_the_arithmetic(text_of(built)) == approx(expected, rel=2e-6)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("update aggregated_paf set attributable = attributable * 1.001", "do not publish"),
        ("update main_intermediate.int_risk_values set value = value * 1.01", "do not publish"),
        ("update build_status set status = 'failed'", "did not finish"),
        ("update build_info set version = '0.1.0'", "release 0.1.0 built it"),
        ("drop table main_intermediate.int_served_counts", "in shards"),
        ("drop schema main_staging cascade", "published copy"),
    ],
)
def test_a_working_that_is_not_the_marts_is_refused(forms, tmp_path, change, words):
    with duckdb.connect(path := forms.editable_copy(tmp_path)) as warehouse:
        warehouse.execute(change)
    with pytest.raises(CommandError, match=words):
        explain(path, {})


def test_the_command_names_what_can_be_chosen(forms, example, monkeypatch, capsys):
    monkeypatch.setenv("RISKBURDEN_DATABASE", str(forms.database))
    assert main(["explain", "--risk", "smokin"]) == main(["explain", "--cause", "' or 1 --"]) == 1
    assert "Did you mean 'smoking'" in capsys.readouterr().err
    assert main(["explain", "--risk", "SMOKING", "--cause", "given"]) == 0
    assert "No cell here has a PAF" in capsys.readouterr().out
    with pytest.raises(CommandError, match=r"more than one location.*Simulated Island"):
        explain(example.database, {})
