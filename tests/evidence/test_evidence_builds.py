"""Simulated studies, from the input table to the scores and on into attributable burden."""

import math

import numpy as np
import pytest
from pytest import approx

from harness import Inputs, build
from reading import columns, read, records_of, said, write
from simulated_studies import simulate

pytestmark = pytest.mark.slow

GRAMS = simulate("10 x 1-4", "curved", 0.01, seed=5, unit=100)
ENDS = ("ref_risk_lower", "ref_risk_upper", "alt_risk_lower", "alt_risk_upper")
INPUTS = Inputs()
INPUTS.add("burden", "measure,value\nylls,800\nylds,200", location="A", cause="C")
INPUTS.add("population", location="A", value=50_000)


def with_limits(ln_rr, se):
    limits = np.exp(ln_rr + 1.959963984540054 * se * np.array([0, -1, 1]))
    return dict(zip(("rr", "lower", "upper"), limits, strict=True))


def add_curve(risk, unit=1, form="bopforge", order=1):
    rows = list(zip(GRAMS.study, GRAMS.ln_rr, GRAMS.se, GRAMS.exposures * unit, strict=True))
    for study, ln_rr, se, exposures in rows[::order]:
        ends = dict(zip(ENDS, exposures, strict=True))
        effect = {"ln_rr": ln_rr, "ln_rr_se": se} if form == "bopforge" else with_limits(ln_rr, se)
        if form == "reference rows":
            ends = {name: ends[name] for name in ENDS[2:]}
        INPUTS.add("studies", risk=risk, cause="C", study_id=study, **effect, **ends)
    if form == "reference rows":
        for study, (low, high) in dict(zip(GRAMS.study, GRAMS.reference, strict=True)).items():
            ends = {"alt_risk_lower": low, "alt_risk_upper": high}
            INPUTS.add("studies", risk=risk, cause="C", study_id=study, rr=1, **ends)


def add_dichotomous(risk, effects, se=0.1):
    for study, ln_rr in enumerate(effects):
        INPUTS.add("studies", risk=risk, cause="C", study_id=study, **with_limits(ln_rr, se))
    INPUTS.add("exposure", "category,prevalence\nyes,0.25\nno,0.75", risk=risk)


add_curve("Grams")
add_curve("Kilograms", unit=0.001, order=-1)
add_curve("Limits", form="limits")
add_curve("Reference rows", form="reference rows")
INPUTS.add("exposure", "level,prevalence\n0,0.5\n20,0.5", risk="Grams")
add_dichotomous("Strong", [math.log(3)] * 8)
add_dichotomous("Weak", [0.1] * 8)
add_dichotomous("Given", [math.log(3)] * 8)
INPUTS.add("relative_risk", risk="Given", cause="C", category="yes", rr=2)
add_dichotomous("Lonely", [0.5, 0.6])
for study in range(4):
    INPUTS.add(
        "studies",
        "level,rr,lower,upper\n0,1,1,1\n10,2,1,4",
        risk="Level",
        cause="C",
        study_id=study,
    )
    INPUTS.add(
        "studies",
        "level,rr,lower,upper\n5,2,1,4\n10,4,2,8",
        risk="Adrift",
        cause="C",
        study_id=study,
    )
    INPUTS.add(
        "studies", "rr,lower,upper\n1,,\n2,1,4\n3,1,9", risk="Doseless", cause="C", study_id=study
    )
    INPUTS.add(
        "studies",
        "alt_risk_lower,alt_risk_upper,rr,lower,upper\n,10,1,,\n10,25,1.5,1,2.25\n25,,2,1,4",
        risk="Open",
        cause="C",
        study_id=study,
    )
    INPUTS.add(
        "studies",
        "alt_risk_lower,alt_risk_upper,rr,lower,upper\n-4,-4,1,,\n-3,-3,1.5,1,2.25\n-1,,2,1,4",
        risk="Negative",
        cause="C",
        study_id=study,
    )
SETTINGS = """
Negative-C: {open_intervals: {highest_exposure: 0}}
Strong-C: &untrimmed {fit_signal_model: {signal_model: {inlier_pct: 1}}}
Weak-C: *untrimmed
Open-C: {open_intervals: {lowest_exposure: 2}}
"""
# Eight equal studies: gamma is 0, and its SD is 0.01 / 2.
TOTAL_SD = (0.01 / 8 + 0.01) ** 0.5


def built(folder, **variables):
    inputs = write(INPUTS.write(folder / "inputs"), {"settings.yaml": SETTINGS})
    return build(folder, inputs, **variables)


@pytest.fixture(scope="module")
def result(folder):
    return built(folder / "all")


@pytest.fixture(scope="module")
def limited(folder):
    return built(folder / "limited", min_stars=2, seed=9, draws=50)


@pytest.mark.parametrize("risk", ["Kilograms", "Limits", "Reference rows"])
def test_the_same_studies_in_any_unit_order_or_layout_give_the_same_fit(result, risk):
    names = ("ros", "beta", "beta_sd", "gamma", "gamma_sd", "row_count", "trimmed_count")
    ours, grams = (
        columns(result.rows("evidence_score", risk=r), *names)[0] for r in (risk, "Grams")
    )
    assert ours == approx(grams, abs=1e-6)


def levin(rr):
    return 0.25 * (rr - 1) / (1 + 0.25 * (rr - 1))


def test_a_dichotomous_fit_gives_the_mean_its_interval_and_the_conservative_burden(result):
    total = result.total(risk="Strong", measure="dalys")
    low, bprf = (3 * math.exp(-z * TOTAL_SD) for z in (1.96, 1.645))
    assert (total["paf"], total["paf_lower"]) == approx((levin(3), levin(low)), rel=1e-4)
    assert total["attributable_conservative"] == approx(1000 * levin(bprf))
    assert total["attributable_rate_conservative"] == approx(2000 * levin(bprf))
    assert result.row("paf", risk="Strong", endpoint="morbidity")["paf_conservative"] == approx(
        levin(bprf)
    )
    cell = result.row("attributable_burden", risk="Strong", measure="ylls")
    assert cell["attributable_conservative"] == approx(800 * levin(bprf))


def test_a_fitted_curve_is_read_at_the_exposure_with_its_draws(result):
    curve = result.rows("risk_curve", risk="Grams")
    total = result.total(risk="Grams", measure="dalys")
    for ours, theirs in [("paf", "rr"), ("paf_upper", "rr_upper"), ("paf_conservative", "bprf")]:
        rr = np.interp(20, *np.transpose(columns(curve, "level", theirs)))
        assert total[ours] == approx((rr - 1) / (rr + 1), rel=1e-4)


def test_one_star_proves_no_burden_and_conservative_risks_combine_by_the_product(result):
    assert result.row("evidence_score", risk="Weak")["stars"] == 1
    pafs = {
        r: result.total(risk=r, measure="ylls")["paf_conservative"]
        for r in ("Weak", "Strong", "Grams", "Given", "All risks")
    }
    assert (pafs["Weak"], pafs["Given"]) == (0, None)
    assert pafs["All risks"] == approx(1 - (1 - pafs["Strong"]) * (1 - pafs["Grams"]))
    assert result.finding("no_bprf", "Given")["severity"] == "warning"


def test_a_users_own_relative_risk_wins(result):
    assert result.paf("Given") == approx(levin(2))
    assert not result.row("evidence_score", risk="Given")["is_attributed"]
    assert result.finding("fitted_own_relative_risk", "Given and C")


@pytest.mark.parametrize(
    ("risk", "reason"),
    [("Lonely", "too few studies"), ("Level", "one exposure level"), ("Adrift", "reference row")],
)
def test_a_pair_that_cannot_be_fitted_has_a_reason_and_no_score(result, risk, reason):
    assert result.finding("pair_not_fitted", f"{risk} and C (studies.csv, row", reason)
    assert result.rows("evidence_score", risk=risk) == result.rows("paf", risk=risk) == []


def test_a_dose_response_table_whose_exposure_was_not_read_is_warned_of(result):
    assert result.finding("taken_as_dichotomous", "Doseless and C")


def test_open_intervals_are_closed_by_the_papers_rules(result):
    rows = result.rows("evidence_study", risk="Open", study_id="0")
    assert sorted(columns(rows, *ENDS, "is_interval_filled")) == [
        (2, 10, 10, 25, True),
        (2, 10, 25, 40, True),
    ]
    assert result.finding("interval_closed", "Open and C")


def test_a_highest_exposure_of_0_closes_an_interval(result):
    rows = result.rows("evidence_study", risk="Negative", study_id="0")
    assert sorted(columns(rows, *ENDS[2:])) == [(-3, -3), (-1, 0)]


def test_min_stars_limits_attribution_but_not_the_scores(result, limited):
    assert {row["risk"] for row in limited.rows("paf")} == {"Grams", "Strong", "Given"}
    assert limited.total(risk="All risks", measure="ylls")["paf"] == approx(
        1 - (1 - levin(3)) * (1 - levin(2)) * (1 - result.paf("Grams"))
    )
    assert limited.finding("fitted_too_few_stars", "Weak and C")
    assert limited.rows("risk_curve") == result.rows("risk_curve")


BOPFORGE = "study_id,ln_rr,ln_rr_se,ref_risk_lower,ref_risk_upper,alt_risk_lower,alt_risk_upper\n"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (BOPFORGE + "1,0.2,0,0,1,1,2", "row 2, column ln_rr_se: '0' is a standard error of 0"),
        (BOPFORGE + "1,0,0,0,1,1,2\n1,0.2,0.1,0,1,2,3", "row 2, column ln_rr_se: '0'"),
        (BOPFORGE + "1,0.2,,0,1,1,2", "no uncertainty"),
        (BOPFORGE + "1,0.2,0.1,0,1,3,2", "column alt_risk_lower: '3' is above"),
        ("study_id,rr,lower,upper\n1,2,3,1", "column lower: '3' is above upper"),
        ("study_id,rr,lower,upper\n1,2,2,2", "column lower: '2' equals upper"),
        ("study_id,rr,lower,upper\n1,5,1,3", "lies outside"),
        ("study_id,rr,lower,upper\n1,1,,", "no uncertainty"),
        ("study_id,rr,ln_rr,se\n1,2,2,0.1", "is not exp(ln_rr)"),
        ("study_id,ln_rr,se,cov_a\n1,2,0.1,yes", "column cov_a: 'yes' is not a number"),
    ],
)
def test_a_faulty_study_row_is_an_input_error(tmp_path, content, words):
    _, messages = read(tmp_path, "studies/salt-stroke.csv", content)
    assert said(messages, "error", "studies/salt-stroke.csv", words), messages


@pytest.mark.parametrize(
    "cells", ["Ref,,", "1.00 (ref),,", "1 (Reference),-,-", "1,ref,ref", "REF.,Referent,"]
)
def test_a_reference_row_is_read_as_papers_print_it(tmp_path, cells):
    content = f"study_id,level,rr,lower,upper\nA,0,{cells}\nA,5,2,1,4"
    rows, messages = read(tmp_path, "studies/a-b.csv", content)
    assert columns(rows, "kind", "ln_rr") == [("reference", 0), ("comparison", approx(math.log(2)))]
    assert messages == []


@pytest.mark.parametrize("cells", ["1.5 (ref),,", "1.5,ref,ref"])
def test_a_reference_row_whose_rr_is_not_1_is_an_error(tmp_path, cells):
    content = f"study_id,level,rr,lower,upper\nA,0,{cells}\nA,5,2,1,4"
    assert said(read(tmp_path, "studies/a-b.csv", content)[1], "error", "row 2")


def test_a_file_with_covariates_and_no_rows(tmp_path):
    assert read(tmp_path, "studies/a-b.csv", "study_id,ln_rr,se,cov_a\n") == ([], [])


def test_a_dose_response_table_is_read_as_r_writes_it(tmp_path):
    content = "id,dose,logrr,se\n1,0,0,NA\n1.0,5,0.2,0.1\n2,1,0,0\n2,4,0,0.3"
    rows, messages = read(tmp_path, "studies/Second-hand smoke - Stroke.csv", content)
    assert columns(rows, "kind", "alt_risk_upper") == [
        ("reference", 0),
        ("comparison", 5),
        ("reference", 1),
        ("comparison", 4),
    ]
    assert (rows[0]["risk"], rows[0]["cause"], messages) == ("Second-hand smoke", "Stroke", [])


@pytest.mark.parametrize(
    ("settings", "severity", "words"),
    [
        ("a-b: {fit_signal_model: {signal_model: {inlier_pct: 90}}}", "error", "line 1: '90'"),
        ("a-b: {fit_signal_model: {knots_samples: {min_dist: [0.5]}}}", "error", "need 4 values"),
        (
            "a-b: {fit_signal_model: {knots_samples: {min_dist: [0, 0.9, 0, 0]}}}",
            "error",
            "no knots",
        ),
        ("a-b: [", "error", "not valid YAML"),
        ("a-b: {fit_signal_modle: {}}", "warning", "Did you mean 'fit_signal_model'"),
        ("a-bb: {seed: 1}", "warning", "Did you mean 'a-b'"),
    ],
)
def test_a_fault_in_the_settings_is_named(tmp_path, settings, severity, words):
    files = {"studies/a-b.csv": BOPFORGE + "1,0.2,0.1,0,1,1,2", "studies/settings.yaml": settings}
    assert said(records_of(write(tmp_path, files))[1], severity, "studies/settings.yaml", words)
