"""What a warning says of burden that no exposure or relative risk reaches."""

import pytest

from harness import Inputs, build

CAUSES = ("Stroke", "COPD", "Asthma")
INPUTS = Inputs()
for location in ("North", "South", "West"):
    for cause in CAUSES:
        INPUTS.add("burden", location=location, year=2020, cause=cause, measure="deaths", value=100)
for location, year in {"North": 2020, "South": 2015, "West": 2020}.items():
    INPUTS.add(
        "exposure", risk="Dust", location=location, year=year, category="yes", prevalence=0.5
    )
INPUTS.add("relative_risk", risk="Dust", cause="Stroke", category="yes", rr=2)
REACHED = {
    "Smoking": {"Stroke": ["North", "South"], "COPD": ["North", "West"]},
    "Smog": {"Stroke": ["North"], "Asthma": ["North"]},
}
for risk, causes in REACHED.items():
    for cause, locations in causes.items():
        for location in locations:
            INPUTS.add("direct_paf", risk=risk, cause=cause, location=location, paf=0.1)


@pytest.fixture(scope="module")
def result(folder):
    return build(folder, INPUTS.write(folder / "inputs"), draws=0)


def message(result, code, risk):
    [found] = [
        r["message"] for r in result.rows("input_findings", code=code) if risk in r["message"]
    ]
    return found


def test_exposure_of_another_year_is_said_to_be_that_of_the_place(result):
    said = message(result, "no_exposure", "Dust")
    assert "South" in said and "North" not in said
    assert "The exposure there is for 2015." in said


def test_a_place_is_not_said_to_lack_a_paf_for_a_cause_that_has_one(result):
    assert "no PAF there for one or more of those causes" in message(
        result, "no_effect_row", "Smoking"
    )
    assert "no PAF there and stays" in message(result, "no_effect_row", "Smog")
