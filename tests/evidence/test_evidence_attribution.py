"""Which fits serve which exposures. Every pair here is in one build, which must not stop."""

import math

import pytest
from pytest import approx

from harness import Inputs, build
from reading import write

pytestmark = pytest.mark.slow

INPUTS = Inputs()
for cause in "CD":
    INPUTS.add("burden", location="A", cause=cause, measure="deaths", value=1000)
# With no trimming, tail or prior to speak of, a fit is the very curve that its studies lie on.
SETTINGS = """
default:
  fit_signal_model:
    signal_model: {inlier_pct: 1}
    cov_model:
      spline_r_linear: false
      prior_spline_maxder_gaussian: [[0, 0, 0, 0], [1, 1, 1, 1]]
Far-C: {complete_summary: {draws: {risk_upper: 1000}}}
Coarse-C: {complete_summary: {draws: {num_points: 2}}}
Short-C: {complete_summary: {draws: {risk_lower: 5, risk_upper: 10}}}
Beyond-C: {complete_summary: {draws: {risk_lower: -10, risk_upper: 1000}}}
"""


def add_dichotomous(risk, rr=2, cause="C", **columns):
    for study in range(4):
        limits = {"rr": rr, "lower": rr / 1.2, "upper": rr * 1.2}
        INPUTS.add("studies", risk=risk, cause=cause, study_id=study, **limits, **columns)


def add_curve(risk, ln_risk, cause="C", se=0.05):
    for study in range(5):
        for level in (0, 5, 10, 20, 30, 40):
            effect = {"ln_rr": ln_risk(level) - ln_risk(0), "ln_rr_se": se if level else 0}
            INPUTS.add("studies", risk=risk, cause=cause, study_id=study, level=level, **effect)


def add_levels(risk, tmrel=0):
    INPUTS.add("exposure", "level,prevalence\n0,0.5\n20,0.5", risk=risk)
    INPUTS.add("tmrel", risk=risk, value=tmrel)


def straight(level):
    return math.log1p(level / 40)


def add_categories(risk, **shares):
    for category, prevalence in shares.items():
        INPUTS.add("exposure", risk=risk, category=category, prevalence=prevalence)


for study in range(4):
    INPUTS.add("studies", risk="Named", cause="C", study_id=study, rr=1, category="never")
add_dichotomous("Named", category="current")
add_categories("Named", current=0.25, never=0.75)
CATEGORIES = {
    "Bare": {"Smoker": 0.25, "Never": 0.75},
    "Alone": {"No toilet": 0.25},
    "Least": {"No facility": 0.25, "Soap": 0.75},
    "Washing": {"No handwashing facility": 0.25, "Facility with soap": 0.75},
    "Feeding": {"Non-exclusive": 0.25, "Exclusive": 0.75},
    "Three": {"Current": 0.25, "Former": 0.25, "Never": 0.5},
}
for name, shares in CATEGORIES.items():
    add_dichotomous(name)
    add_categories(name, **shares)
INPUTS.add("tmrel", risk="Least", category="Soap")
add_dichotomous("Vaccine", rr=0.5)
add_categories("Vaccine", vaccinated=0.75, unvaccinated=0.25)
INPUTS.add("tmrel", risk="Vaccine", category="vaccinated")
add_dichotomous("Misspelt", category="smokers")
add_categories("Misspelt", current=0.25, never=0.75)
add_curve("Amounts", straight)
add_dichotomous("Amounts", cause="D")
add_levels("Amounts")
add_curve("Classes", straight)
add_categories("Classes", yes=0.25, no=0.75)
for name in ("Plain", "Far", "Coarse", "Short"):
    add_curve(name, lambda level: math.log1p((level - 15) ** 2 / 900))
    add_levels(name, tmrel=15)
add_curve("Beyond", straight)
INPUTS.add("exposure", risk="Beyond", level=50, prevalence=1)
INPUTS.add("tmrel", risk="Beyond", value=0)
for name in ("Dip", "Unrated"):
    add_curve(name, straight)
    add_levels(name)
add_curve("Dip", lambda level: math.log1p(level * (level - 16) / 1600), cause="D")
add_curve("Unrated", lambda level: -level / 2000, cause="D", se=0.2)
add_curve("Faint", lambda level: -level / 2000, se=0.2)
add_levels("Faint", tmrel=20)


@pytest.fixture(scope="module")
def result(folder):
    return build(folder, write(INPUTS.write(folder / "inputs"), {"settings.yaml": SETTINGS}))


def test_a_reference_row_may_name_its_own_category(result):
    assert result.paf("Named") == approx(0.25 / 1.25)


@pytest.mark.parametrize("risk", ["Bare", "Alone", "Least"])
def test_the_exposed_category_is_inferred_where_it_is_plain(result, risk):
    assert result.paf(risk) == approx(0.25 / 1.25)


@pytest.mark.parametrize("risk", ["Washing", "Feeding", "Three", "Vaccine", "Misspelt"])
def test_an_exposed_category_that_is_not_plain_is_asked_for(result, risk):
    finding = result.finding("fitted_no_category", f"{risk} and C", "column category")
    assert (finding["severity"], result.rows("paf", risk=risk)) == ("warning", [])


def test_a_fit_of_another_kind_than_its_exposure_costs_only_its_own_paf(result):
    assert result.finding("fitted_needs_categories", "Amounts and D")["severity"] == "warning"
    assert result.finding("fitted_needs_amounts", "Classes and C")["severity"] == "warning"
    assert result.rows("paf", risk="Classes") == result.rows("paf", risk="Amounts", cause="D") == []
    # Half of the people have an RR of 1.5.
    assert result.paf("Amounts") == approx(0.25 / 1.25, abs=0.002)


@pytest.mark.parametrize(("risk", "points"), [("Far", 100), ("Coarse", 2), ("Short", 100)])
def test_the_levels_of_risk_curve_do_not_move_a_paf(result, risk, points):
    assert len(result.rows("risk_curve", risk=risk)) == points
    assert result.paf(risk) == approx(result.paf("Plain"), abs=1e-9)
    # Against the TMREL, half have an RR of 1.25 and half of 37 / 36.
    assert result.paf(risk) == approx(1 - 2 / (1.25 + 37 / 36), abs=0.005)


def test_attribution_follows_a_curve_that_is_extended_past_the_data(result):
    # RR is 2 at the last level, 40, where ln RR has the slope 1 / 80.
    assert result.paf("Beyond") == approx(1 - 1 / (2 * math.exp(10 / 80)), abs=0.005)


@pytest.mark.parametrize(
    ("risk", "direction"),
    [("Dip", "harmful"), ("Unrated", "harmful"), ("Faint", "protective"), ("Plain", "both")],
)
def test_noise_in_a_fitted_curve_does_not_decide_the_direction(result, risk, direction):
    assert result.finding("direction_inferred", f"of {risk} is", f"to be {direction}")
