"""The three stages of ST-GPR, raking and crosswalks, against plain formulas and GBD's output."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.special import expit, kv, logit
from scipy.stats import multivariate_normal

from harness import REFERENCE_DATA, needs_reference_data
from riskburden.subjects.surveys.covariate_ensemble import Covariate, fit_ensemble
from riskburden.subjects.surveys.crosswalks import meta_regression
from riskburden.subjects.surveys.nested_model import NestedModel
from riskburden.subjects.surveys.observations import observed
from riskburden.subjects.surveys.panel import Panel, Places, Points
from riskburden.subjects.surveys.smoothing import Hyperparameters, Smoother, matern, posterior
from riskburden.subjects.surveys.stgpr import Fit, Problem, choose_hyperparameters
from riskburden.subjects.surveys.strata import choose_cells
from riskburden.subjects.surveys.transforms import TRANSFORMS, shift_to_match

NUTRITION = REFERENCE_DATA / "nutrition"
SEEDS = st.integers(0, 2**31)


def panel_of(count, years=20, ages=(2.5,)):
    keys = [f"place {number}" for number in range(count)]
    parents = {key: f"region {number // 5}" for number, key in enumerate(keys)}
    return Panel(Places(keys, parents), np.arange(years, dtype=float), np.array(ages))


def points_in(panel, random, count, truth, sd):
    place, age, year = (random.integers(size, size=count) for size in panel.shape)
    y = truth[place, age, year] + random.normal(0, sd, count)
    return Points(place, age, year, y, np.full(count, sd**2), np.arange(count) % 5)


@needs_reference_data
def test_stage_2_equals_gbds_own_code():
    places = pd.read_csv(NUTRITION / "covariates/gbd_locations.csv")
    parents = dict(zip(places["ISO3"], "r" + places["region_name"], strict=True))
    parents |= dict(zip("r" + places["region_name"], places["super_region_name"], strict=True))
    sdi = pd.read_csv(NUTRITION / "covariates/gbd_sdi.csv").query("1990 <= year <= 2021")
    sdi = sdi.pivot(index="iso3", columns="year", values="sdi")
    stage1 = 1.3 - 4.6 * sdi.to_numpy()[:, None]
    rows = pd.read_csv(NUTRITION / "surveys/jme2024_stunting_by_age_sex.csv")
    rows = rows.query("StandardDisaggregations == 'National' and 1990 <= Year <= 2021")
    rows = rows[rows["ISO3Code"].isin(sdi.index) & (rows["PointEstimate"] > 0)]
    assert len(rows) == 1016
    zeros, y = np.zeros(len(rows), dtype=int), logit(rows["PointEstimate"].to_numpy() / 100)
    place, year = sdi.index.get_indexer(rows["ISO3Code"]), rows["Year"].to_numpy() - 1990
    points = Points(place, zeros, year, y, zeros + 1.0, zeros)
    panel = Panel(Places(sdi.index, parents), sdi.columns.to_numpy(float), np.array([2.5]))
    reference = pd.read_csv(NUTRITION / "reference/stgpr_stage2_stunting.csv")
    for (decay, weight), expected in reference.groupby(["lam", "zeta"]):
        fit = Fit(Problem(panel, points, stage1, 0.2, len(rows)), Hyperparameters(weight, decay))
        found = fit.stage2[sdi.index.get_indexer(expected["iso3"]), 0, expected["year"] - 1990]
        assert found == approx(expected["stage2"].to_numpy(), abs=1e-9)


@given(SEEDS)
def test_stage_2_is_the_weighted_mean_of_the_residuals(seed):
    random = np.random.default_rng(seed)
    panel = panel_of(12, 6, (0.25, 1.5, 3.5))
    points = points_in(panel, random, 15, np.zeros(panel.shape), 1)
    smoother = Smoother(panel, points, Hyperparameters(0.1, 0.3, 2))
    place, age, year = (random.integers(size) for size in panel.shape)
    distance = (points.place != place) + 1 * (points.place // 5 != place // 5)
    ages = np.abs(panel.age_midpoints[points.age] - panel.age_midpoints[age])
    weights = 0.1**distance * np.exp(-0.3 * np.abs(points.year - year) - 2 * ages / 5)
    assert smoother.mean(points.y)[place, age, year] == approx(
        np.average(points.y, weights=weights)
    )
    error = smoother.standard_error(points.variance)[place, age, year]
    assert error == approx(np.linalg.norm(weights) / weights.sum())


@given(SEEDS)
def test_stage_3_is_the_textbook_posterior(seed):
    random = np.random.default_rng(seed)
    years, seen = np.arange(12.0), np.sort(random.choice(12, 4, replace=False))
    scaled = 2 * np.sqrt(2) * np.abs(years[:, None] - years) / 7 + np.eye(12)
    prior = 0.09 * np.where(np.eye(12), 1, scaled**2 * kv(2, scaled) / 2)
    y, variance = random.normal(size=4), random.uniform(0.01, 0.1, 4)
    gain = prior[:, seen] @ np.linalg.inv(prior[np.ix_(seen, seen)] + np.diag(variance))
    precision, residual = np.zeros((2, 1, 12))
    precision[0, seen], residual[0, seen] = 1 / variance, y
    mean, covariance = posterior(0.09 * matern(years, 7), precision, residual)
    assert mean[0] == approx(gain @ y, abs=1e-9)
    assert covariance[0] == approx(prior - gain @ prior[seen], abs=1e-9)


def test_the_nested_model_maximises_the_dense_likelihood():
    random = np.random.default_rng(1)
    place = random.integers(20, size=120)
    groups, design = (
        np.array([place, place // 4]),
        np.column_stack([np.ones(120), random.random(120)]),
    )
    y = design @ [1, 2] + random.normal(size=(3, 120))[[[0], [1], [2]], [*groups, range(120)]].sum(
        axis=0
    )
    model = NestedModel(y, design, groups)

    def dense(ratios):
        shape = np.eye(120) + sum(
            r * (g[:, None] == g) for r, g in zip(ratios, groups, strict=True)
        )
        inverse = np.linalg.inv(shape)
        beta = np.linalg.solve(design.T @ inverse @ design, design.T @ inverse @ y)
        left = y - design @ beta
        return beta, multivariate_normal.logpdf(left, cov=shape * (left @ inverse @ left) / 120)

    ratios = model.best_ratios()
    beta, best = dense(ratios)
    assert model.coefficients(ratios)[0] == approx(beta)
    assert all(dense(ratios * step)[1] < best for step in ([1.1, 1], [0.9, 1], [1, 1.1], [1, 0.9]))


def test_the_nested_model_does_not_magnify_rounding_in_smooth_series():
    random = np.random.default_rng(1)
    place, time = np.repeat(range(3), 20), np.tile(np.linspace(0, 1, 20), 3)
    x = 0.4 + 0.1 * place + 0.15 * time
    y = 3 - 2 * x + np.array([0, 0.3, -0.1])[place] + 0.02 * np.sin(3 * time + place)
    design = np.vander(x, 5)
    models = [
        NestedModel(y * (1 + 1e-15 * random.normal(size=60)), design, place[None]) for _ in range(5)
    ]
    fits = [design @ model.coefficients(model.best_ratios())[0] for model in models]
    assert np.ptp(fits, axis=0).max() < 1e-9


def test_the_ensemble_keeps_true_covariates_and_drops_those_of_the_wrong_sign():
    random, panel = np.random.default_rng(2), panel_of(30)
    true, wrong, idle = random.normal(size=(3, *panel.shape))
    points = points_in(panel, random, 400, 1 - 2 * true + 0.3 * wrong, 0.05)
    covariates = [
        Covariate("true", true, -1),
        Covariate("wrong", wrong, -1),
        Covariate("idle", idle),
    ]
    slopes = fit_ensemble(panel, points, covariates).slopes
    assert slopes == {"true": approx(-2, abs=0.05), "wrong": 0, "idle": approx(0, abs=0.03)}


@pytest.mark.parametrize(("wander", "is_local"), [(0.0, False), (0.15, True)])
def test_cross_validation_follows_the_data_and_intervals_cover_the_truth(wander, is_local):
    random, panel = np.random.default_rng(3), panel_of(60)
    truth = np.cumsum(random.normal(0, wander, panel.shape), axis=2)
    problem = Problem(panel, points_in(panel, random, 500, truth, 0.1), 0 * truth, 0.2, 500)
    chosen = choose_hyperparameters(problem, {})
    assert (chosen.space_weight < 0.1) == is_local
    mean, covariance = Fit(problem, chosen).series(np.arange(60), np.zeros(60, dtype=int))
    errors = (mean - truth[:, 0]) / np.sqrt(np.diagonal(covariance, axis1=1, axis2=2))
    assert np.mean(np.abs(errors) < 1.96) > 0.85


@given(SEEDS, st.sampled_from(sorted(TRANSFORMS)))
def test_raking_meets_its_target_by_one_shift(seed, name):
    random, transform = np.random.default_rng(seed), TRANSFORMS[name]
    values, target = expit(random.normal(0, 3, (5, 4))), expit(random.normal(0, 3, 4))
    weights = random.dirichlet(np.ones(5), 4).T
    raked = shift_to_match(transform, values, weights, target)
    assert (weights * raked).sum(axis=0) == approx(target, rel=1e-9)
    assert np.ptp(transform.forward(raked) - transform.forward(values), axis=0) == approx(
        0, abs=1e-6
    )


def test_a_crosswalk_trims_its_outlier():
    differences = np.array([0.1, 0.2, 0.3] * 3 + [3.0])
    shift, variance = meta_regression(differences, np.full(10, 0.05))
    # With equal errors, the likelihood's total variance is the sample's.
    spread = differences[:9].var()
    assert (shift, variance) == approx((0.2, spread - 0.05**2 + spread / 9), rel=1e-4)


def test_each_way_of_stating_precision_gives_the_binomial_variance():
    bounds = expit(logit(0.2) + np.array([-1, 1]) * 1.959964 / 8)
    rows = [
        {"se": 0.02},
        {"sample_size": 400},
        dict(zip(("lower", "upper"), bounds, strict=True)),
        {},
    ]
    rows = pd.DataFrame([*rows, {"sample_size": 400, "value": 0, "se": 0}]).fillna({"value": 0.2})
    rows = rows.assign(
        row_id=rows.index, origin="a.csv", input="surveys", indicator="x", is_held_out=False
    )
    found, [finding] = observed(rows, TRANSFORMS["logit"], np.nan)
    assert found["variance"][:4].to_list() == approx([1 / 64] * 4)
    assert found["y"][4] == approx(np.log(0.5 / 400.5))
    assert finding.code == "precision_assumed"


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(1, 5)), min_size=1, max_size=12))
def test_cells_never_overlap_and_hold_every_surveyed_age(bands):
    rows = pd.DataFrame(
        [(start, start + width) for start, width in bands], columns=["age_start", "age_end"]
    )
    cells = choose_cells(rows.assign(sex="both", survey_id=rows.index))
    ages = [age for _, start, end in cells.to_numpy() for age in range(start, end)]
    assert len(ages) == len(set(ages))
    assert set(ages) >= {age for start, end in rows.to_numpy() for age in range(start, end)}
