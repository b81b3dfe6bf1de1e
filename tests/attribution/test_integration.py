"""The numerical kernel against SciPy's distributions, adaptive quadrature and closed forms."""

import csv

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import CubicSpline

import oracle
from harness import REFERENCE_DATA, needs_reference_data
from riskburden.core.distributions.families import FAMILIES
from riskburden.core.draws.storage import Quantity
from riskburden.subjects.attribution.exposures import Mixture
from riskburden.subjects.attribution.quadrature import integrate
from riskburden.subjects.attribution.risk_functions import (
    Curve,
    Linear,
    LogLinear,
    relative_to_tmrel,
)

FIRST = np.zeros(1, dtype=int)
J_SHAPE = np.array([1.6, 1.1, 1.0, 1.3, 2.4, 2.6])


def one(value):
    return np.array([value], dtype=float)


def mixture(family, mean, sd, low=-np.inf, high=np.inf, drops_tails=False):
    members = [(one(1), FAMILIES[family](one(mean), one(sd)))]
    return Mixture(members, one(low), one(high), drops_tails)


def risk(shape, tmrel, direction="harmful", lower_cap=np.nan, upper_cap=np.nan):
    return relative_to_tmrel(shape, one(tmrel), direction, one(lower_cap), one(upper_cap))


def paf(exposure, relative_risk):
    with np.errstate(all="ignore"):
        return 1 - 1 / (1 + exposure.excess_risk(relative_risk)[0])


def curve(levels, interpolation):
    certain = np.full(len(levels), -1)
    bends = CubicSpline(levels, J_SHAPE, bc_type="natural")(levels, 2)
    curvature = Quantity(bends, np.empty(0), certain) if interpolation == "spline" else None
    rr = Quantity(J_SHAPE, np.empty(0), certain)
    return Curve(levels, interpolation, rr, curvature, FIRST, FIRST)


def risk_and_formula(form, mean, sd):
    """Return a risk, the same thing as a plain function, and that function's kinks."""
    t, cap, slope = mean - 0.4 * min(sd, mean), mean + 4 * sd, 0.6 / sd
    levels = np.array([0, t / 2, t, mean, mean + sd, mean + 2 * sd])
    if form == "log_linear":
        shape = LogLinear(one(slope), one(t))
        return (
            risk(shape, t, upper_cap=cap),
            lambda x: np.exp(slope * (np.clip(x, t, cap) - t)),
            [t, cap],
        )
    if form == "protective":
        shape = LogLinear(one(-slope), one(t))
        return (
            risk(shape, t, "protective", 0),
            lambda x: np.exp(slope * (t - np.clip(x, 0, t))),
            [0, t],
        )
    if form == "linear":
        return risk(Linear(one(slope), one(t)), t), lambda x: 1 + slope * max(x - t, 0), [t]
    spline = CubicSpline(levels, J_SHAPE, bc_type="natural")
    if form == "spline":
        levels = np.linspace(t - 2 * (mean - t), t + 3 * (mean - t), 6)
        spline = CubicSpline(levels, J_SHAPE, bc_type="natural")
    formula = {
        "curve_linear": lambda x: np.interp(x, levels, J_SHAPE),
        "curve_log_linear": lambda x: np.exp(np.interp(x, levels, np.log(J_SHAPE))),
        "spline": lambda x: spline(np.clip(x, levels[0], levels[-1])),
    }[form]
    return risk(curve(levels, form.removeprefix("curve_")), t, "both"), formula, levels


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(
    "form", ["log_linear", "protective", "linear", "curve_linear", "curve_log_linear", "spline"]
)
def test_within_1e5_of_adaptive_quadrature(family, form):
    errors = []
    for mean, sd in [(130, 18), (40, 30), (0.2, 0.3)]:
        relative_risk, formula, kinks = risk_and_formula(form, mean, sd)
        expected = 1 - 1 / oracle.expectation(oracle.distribution(family, mean, sd), formula, kinks)
        errors.append(abs(paf(mixture(family, mean, sd), relative_risk) - expected))
    assert max(errors) < 1e-5


@given(st.floats(-50, 200), st.floats(0.01, 40), st.floats(1e-3, 6), st.floats(-6, 6))
def test_normal_log_linear_matches_its_closed_form(mean, sd, steepness, tmrel_score):
    slope, tmrel = steepness / sd, mean + tmrel_score * sd
    found = paf(mixture("normal", mean, sd), risk(LogLinear(one(slope), one(tmrel)), tmrel))
    assert found == approx(oracle.normal_log_linear_paf(mean, sd, slope, tmrel), abs=1e-7)


@given(st.floats(0.02, 400), st.floats(0.01, 0.94))
def test_gamma_log_linear_matches_its_moment_generating_function(shape, share_of_limit):
    steepness = share_of_limit / max(1, shape / 10)
    exposure = mixture("gamma", shape, np.sqrt(shape))
    found = paf(exposure, risk(LogLinear(one(steepness), one(0)), 0))
    assert found == approx(1 - (1 - steepness) ** shape, abs=1e-7)


@given(st.sampled_from(list(FAMILIES)), st.floats(1e-3, 1e4), st.floats(0.005, 4))
def test_every_family_has_the_mean_asked_for(family, mean, cv):
    # Under a straight line the mean risk is the risk at the mean. This one stays above 0.
    slope = 1e-3 / (mean * (1 + cv))
    line = risk(Linear(one(slope), one(0)), 0, "both")
    with np.errstate(all="ignore"):
        excess = mixture(family, mean, mean * cv).excess_risk(line)[0]
    assert excess / slope == approx(mean, rel=1e-4)


@given(st.sampled_from(list(FAMILIES)), st.floats(0.05, 2), st.floats(1e-3, 1e3))
def test_the_unit_of_exposure_does_not_matter(family, cv, unit):
    pafs = [
        paf(mixture(family, size, size * cv), risk_and_formula("log_linear", size, size * cv)[0])
        for size in (1, unit)
    ]
    assert pafs[0] == approx(pafs[1], abs=1e-7)


@pytest.mark.parametrize(
    ("family", "sd", "slope", "diverges"),
    [
        ("lognormal", 1, 1e-6, True),
        ("log_logistic", 1, 1e-6, True),
        ("inverse_gamma", 1, 1e-6, True),
        ("inverse_weibull", 1, 1e-6, True),
        ("weibull", 12, 1e-6, True),
        ("weibull", 8, 0.2, False),
        ("gamma", 5, 0.4, True),
        ("gamma", 5, 0.3, False),
        ("gumbel", 5, 0.26, True),
        ("mirrored_gumbel", 5, 0.26, False),
        ("mirrored_gumbel", 5, -0.26, True),
        ("lognormal", 5, -1, False),
        ("normal", 5, 1, False),
    ],
)
def test_divergence_follows_the_tails(family, sd, slope, diverges):
    shape = LogLinear(one(slope), one(10))
    exposure = mixture(family, 10, sd)
    assert exposure.diverges(risk(shape, 10, "both"))[0] == diverges
    assert not exposure.diverges(risk(shape, 10, "both", 0, 30))[0]


@given(st.floats(0.001, 0.999))
def test_quadrature_finds_a_kink_that_it_was_not_told_of(kink):
    found = integrate(lambda _, x: np.abs(x - kink), np.array([[0.0], [1.0]]), one(1), 1e-8)
    assert found[0] == approx((kink**2 + (1 - kink) ** 2) / 2, abs=1e-6)


@needs_reference_data
def test_distribution_functions_match_the_reference_table():
    names = {"norm": "normal", "lnorm": "lognormal", "exp": "exponential", "llogis": "log_logistic"}
    names |= {"invgamma": "inverse_gamma", "mgumbel": "mirrored_gumbel", "mgamma": "mirrored_gamma"}
    with (REFERENCE_DATA / "nutrition" / "reference" / "ensemble_families.csv").open() as stream:
        # Only the z-score case mirrors the gamma where attribution does.
        rows = [r for r in csv.DictReader(stream) if r["family"] != "mgamma" or "haz" in r["case"]]
    assert len(rows) > 150
    for row in rows:
        fit = FAMILIES[names.get(row["family"], row["family"])]
        with np.errstate(all="ignore"):
            found = fit(one(float(row["mean"])), one(float(row["sd"]))).cdf(
                FIRST, one(float(row["x"]))
            )
        assert found[0] == approx(float(row["cdf_exact"]), abs=1e-9), row
