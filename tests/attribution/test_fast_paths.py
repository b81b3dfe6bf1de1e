"""The closed forms and the tabulation, through `continuous_pafs`, and when they stand aside."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import special, stats

import oracle
from kernel_studies import Study, add_risk
from random_calculations import DRAWS, EXPOSURES, expected_mean_rr, random_study
from riskburden.subjects.attribution import continuous
from riskburden.subjects.attribution.continuous import continuous_pafs

SINGLE_PRECISION = 2**-23


@pytest.fixture
def by_quadrature(monkeypatch):
    """The calculations whose draws have gone to the quadrature."""
    calculations, fill = set(), continuous._fill_by_quadrature

    def record(results, cases):
        if cases.realisations.start:
            calculations.update(cases.calculations["calculation_id"])
        fill(results, cases)

    monkeypatch.setattr(continuous, "_fill_by_quadrature", record)
    return calculations


def results(study, draws=DRAWS, part=slice(None)):
    return continuous_pafs(*study.tables(part), draws).sort_by("calculation_id").to_pylist()


def one_calculation(family, mean, sd, rr, tmrel=0, levels=None, shape="log_linear", **settings):
    """Return the result of a calculation with two draws."""
    study = Study()
    if levels is None:
        rr_id = study.add_set([rr], increment=1, shape=shape)
    else:
        rr_id = study.add_set(rr, level=levels, shape="curve")
    exposure = study.add_set([mean], sd=sd, family=family)
    study.add_calculation(exposure, rr_id, tmrel_set_id=study.add_set([tmrel]), **settings)
    return results(study, 2)[0]


@pytest.mark.parametrize("family", EXPOSURES)
def test_the_fast_paths_draws_match_the_oracle(family, by_quadrature):
    study = random_study(EXPOSURES.index(family), [family])
    for calculation, result in zip(study.calculations, results(study), strict=True):
        draw = calculation["calculation_id"] % DRAWS
        expected = expected_mean_rr(study, calculation, draw)
        assert result["mean_rr_draws"][draw] == approx(expected, rel=1e-6), calculation
        assert result["paf_draws"][draw] == approx(1 - 1 / expected, abs=1e-6), calculation
    # The first beta starts abruptly, at a point that moves with the mean, where the risk slopes.
    assert by_quadrature <= ({0} if family == "beta" else set())


@pytest.mark.parametrize("seed", range(3))
def test_every_draw_matches_the_quadrature(seed, monkeypatch):
    study = random_study(100 + seed)
    fast = [row["paf_draws"] for row in results(study)]
    for method in ("fill_by_closed_form", "fill_by_tabulation"):
        monkeypatch.setattr(continuous, method, lambda calculations, results: None)
    assert np.array(fast) == approx(np.array([r["paf_draws"] for r in results(study)]), abs=1e-6)


@given(st.floats(-50, 200), st.floats(0.5, 40), st.floats(1e-3, 5), st.floats(-6, 6))
def test_a_normal_exposure_matches_its_closed_form(mean, sd, steepness, tmrel_score):
    slope, tmrel = steepness / sd, mean + tmrel_score * sd
    found = one_calculation("normal", mean, sd, np.exp(slope), tmrel)["paf"]
    assert found == approx(oracle.normal_log_linear_paf(mean, sd, slope, tmrel), abs=1e-10)


@pytest.mark.parametrize("side", [1, -1])
def test_a_tiny_fraction_keeps_its_digits(side):
    direction = "harmful" if side > 0 else "protective"
    found = one_calculation("normal", 0, 1, np.exp(side), 10 * side, direction=direction)["paf"]
    expected = np.exp(-9.5) * stats.norm.sf(9) - stats.norm.sf(10)
    assert found == approx(expected, rel=1e-8, abs=0)


def test_a_vast_risk_at_a_distant_cap_is_weighed_by_the_true_tail():
    expected = 0.5 + np.exp(32) * (stats.norm.cdf(1) - stats.norm.cdf(-8))
    expected += np.exp(72) * stats.norm.sf(9)
    assert one_calculation("normal", 0, 1, np.exp(8), upper_cap=9)["mean_rr"] == approx(
        expected, rel=1e-10
    )


@given(st.floats(0.02, 400), st.floats(-1, 0.89))
def test_a_gamma_exposure_matches_its_moment_generating_function(shape, share_of_limit):
    slope = share_of_limit / max(1, shape / 10)
    found = one_calculation("gamma", shape, np.sqrt(shape), np.exp(slope))["mean_rr"]
    assert found == approx((1 - slope) ** -shape, rel=1e-9)


@pytest.mark.parametrize("family", ["normal", "gamma", "weibull"])
def test_no_effect_gives_exactly_zero(family):
    result = one_calculation(family, [10, 9, 11], 3, 1, [5, 4, 6], upper_cap=20)
    assert (result["paf"], result["paf_draws"]) == (0, [0, 0])


def test_a_narrow_peak_between_the_means_goes_to_the_quadrature(by_quadrature):
    levels, rr = [0, 49, 50, 51, 100], [1, 1, 3, 1, 1]
    result = one_calculation("normal", [20, 10, 50], 0.05, rr, levels=levels)
    assert by_quadrature
    assert result["mean_rr_draws"] == approx([1, 3 - 0.1 * np.sqrt(2 / np.pi)], rel=1e-6)


def test_a_risk_that_magnifies_the_tables_error_goes_to_the_quadrature(by_quadrature):
    result = one_calculation("gumbel", [0, 0.5, -0.5], 0.25, np.exp(3), -5, upper_cap=20)
    assert by_quadrature
    scale = 0.25 * np.sqrt(6) / np.pi
    above_tmrel = np.array([5.5, 4.5]) - np.euler_gamma * scale
    expected = special.gamma(1 - 3 * scale) * np.exp(3 * above_tmrel)
    assert result["mean_rr_draws"] == approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("problem", "calculation"),
    [
        ("no_such_distribution", {"family": "gamma", "mean": [10, 9, -1]}),
        ("no_such_distribution", {"family": "lognormal", "mean": [10, 9, 0], "upper_cap": 20}),
        ("no_such_distribution", {"mean": [10, 9, -1], "tails": "gbd"}),
        ("nobody_within_bounds", {"mean": [10, 9, 40], "tails": "drop", "exposure_max": 12}),
        ("nobody_within_bounds", {"mean": [10, 9, 2], "tails": "gbd", "exposure_min": 15}),
        ("diverges", {"family": "gamma", "rr": [1.1, 1.2, np.exp(0.96 * 2.5)]}),
        ("diverges", {"family": "lognormal", "rr": [0.9, 0.9, 1.1]}),
        ("not_finite", {"rr": [1.1, 1.2, 1e3]}),
        (
            "not_finite",
            {"levels": [0, 10, 11, 30], "rr": [1, [1, 1, 9], 1, 1], "interpolation": "spline"},
        ),
    ],
)
def test_a_problem_in_one_draw_is_named(problem, calculation):
    result = one_calculation(**{"family": "normal", "mean": 10, "sd": 2, "rr": 1.1} | calculation)
    assert (result["problem"], result["is_problem_in_draws_only"]) == (problem, True)


def test_central_values_do_not_depend_on_the_draws():
    study = random_study(1)
    central = [[row["paf"] for row in results(study, draws)] for draws in (0, 2, DRAWS)]
    assert central[0] == central[1] == central[2]


@pytest.mark.parametrize("threads", ["1", "3"])
def test_a_calculation_does_not_depend_on_its_company(threads, monkeypatch):
    study = Study()
    for settings in ({}, {"family": "ensemble", "points": 12, "causes": 2}):
        add_risk(study, 40, **settings)
    together = results(study, 1000)
    monkeypatch.setenv("RISKBURDEN_THREADS", threads)
    for part in (slice(None, None, -3), slice(7, 8), slice(77, 78)):
        for row in results(study, 1000, part):
            same = together[row["calculation_id"]]
            assert row["mean_rr"] == approx(same["mean_rr"], rel=1e-13)
            # Rounding to single precision can tip the other way, but hardly ever.
            assert np.not_equal(row["mean_rr_draws"], same["mean_rr_draws"]).sum() <= 1
            assert np.allclose(row["mean_rr_draws"], same["mean_rr_draws"], SINGLE_PRECISION, 0)


def test_a_scenario_that_changes_nothing_gives_the_same_draws():
    study = random_study(2)
    before = [row["mean_rr_draws"] for row in results(study)]
    study.calculations = [
        {"shift": 0, "scale": 1} | calculation for calculation in study.calculations
    ]
    after = [row["mean_rr_draws"] for row in results(study)]
    assert np.array(after) == approx(np.array(before), rel=1e-7)


def test_a_small_impact_fraction_keeps_its_digits():
    study = random_study(3, ["weibull", "beta"], ["curve_linear", "log_linear"])
    study.calculations += [
        calculation
        | {
            "calculation_id": 4 + calculation["calculation_id"],
            "scale": 0.999 * calculation.get("scale", 1),
        }
        for calculation in study.calculations
    ]
    found = np.array([row["mean_rr_draws"][0] for row in results(study)])
    expected = np.array(
        [expected_mean_rr(study, calculation, 0) for calculation in study.calculations]
    )
    ratios = (each[4:] / each[:4] for each in (found, expected))
    assert next(ratios) == approx(next(ratios), abs=SINGLE_PRECISION)
