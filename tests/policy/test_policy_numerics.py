"""Shapley shares, comorbidity and correlated draws, against brute force and simulation."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.core.draws.streams import correlated_ranks, normal_strata
from riskburden.subjects.aggregation import shapley
from riskburden.subjects.raw_counts.comorbidity import expected_losses
from shapley import by_counting_sets, simulated_risks

seeds = st.integers(0, 2**32)


def random_risks(seed, count, mediators):
    rng = np.random.default_rng(seed)
    whole = rng.uniform(-0.2, 0.9, (count, 1))
    mediates = np.tril(rng.random((count, count)) < 0.5, -1) & (np.arange(count) < mediators)
    return whole, whole * rng.random((count, 1)), mediates


def joint(members, whole, unmediated, mediates):
    return 1 - math.prod(
        1 - (unmediated if any(mediates[j, k] for k in members) else whole)[j, 0] for j in members
    )


@given(seeds, st.integers(1, 5))
def test_shares_are_the_mean_over_every_order(seed, count):
    risks = random_risks(seed, count, mediators=3)
    expected = np.zeros(count)
    for order in itertools.permutations(range(count)):
        for n, risk in enumerate(order):
            expected[risk] += joint(order[: n + 1], *risks) - joint(order[:n], *risks)
    assert shapley.shapley_shares(*risks)[:, 0] == approx(
        expected / math.factorial(count), abs=1e-12
    )


@given(seeds, st.integers(2, 7))
def test_held_shares_of_harmful_risks_are_not_negative_and_add_to_at_least_any_one(seed, count):
    whole, unmediated, mediates = random_risks(seed, count, mediators=4)
    shares = shapley.shapley_shares(np.abs(whole), np.abs(unmediated), mediates, is_held=True)
    assert shares.min() >= -1e-12
    assert np.abs(whole).max() - 1e-12 <= shares.sum() <= 1 - np.prod(1 - np.abs(whole)) + 1e-12


@pytest.mark.parametrize("is_held", [False, True])
@pytest.mark.parametrize(
    ("count", "mediators", "density"), [(30, 10, 0.2), (16, 9, 0.06), (5, 5, 1)]
)
def test_shares_of_many_risks_are_those_of_counting_sets(count, mediators, density, is_held):
    whole, unmediated, mediates = simulated_risks(count, mediators, density, cases=300)
    found = shapley.shapley_shares(whole, unmediated, mediates, is_held)
    for case in (0, 299):
        expected = by_counting_sets(whole[:, case], unmediated[:, case], mediates, is_held)
        assert found[:, case] == approx(expected, abs=1e-13)


def test_sampled_orders_add_up_and_lie_near_the_exact_shares(monkeypatch):
    whole, unmediated, mediates = random_risks(1, 30, mediators=9)
    risks = whole / 6, unmediated / 6, mediates
    exact = shapley.shapley_shares(*risks)
    monkeypatch.setattr(shapley, "MOST_EXACT_MEDIATORS", 8)
    sampled = shapley.shapley_shares(*risks)
    assert (sampled.sum(), exact.sum()) == approx([joint(range(30), *risks)] * 2, abs=1e-12)
    assert 0 < np.abs(sampled - exact).max() < 0.005


def losses_of(has, weights):
    """Split what each person loses among their sequelae, as GBD's simulation does."""
    each = has * weights
    lost, total = 1 - np.prod(1 - each, axis=1), each.sum(axis=1)
    return each * np.divide(lost, total, out=np.zeros_like(lost), where=total > 0)[:, None]


@given(
    st.lists(st.tuples(st.floats(0, 1), st.just(0.0) | st.floats(1e-4, 1)), min_size=1, max_size=6)
)
def test_comorbidity_is_the_mean_over_every_set_of_sequelae(sequelae):
    prevalence, weights = np.array(sequelae).T
    has = np.array(list(itertools.product((0, 1), repeat=len(weights))))
    chances = np.where(has, prevalence, 1 - prevalence).prod(axis=1)
    expected = chances @ losses_of(has, weights)
    assert expected_losses(prevalence, weights) == approx(expected, abs=1e-8)


def test_comorbidity_agrees_with_a_simulation_of_40000_people():
    rng = np.random.default_rng(1)
    prevalence, weights = rng.uniform(0.01, 0.4, 40), rng.uniform(0.005, 0.6, 40)
    people = losses_of(rng.random((40_000, 40)) < prevalence, weights)
    errors = (expected_losses(prevalence, weights) - people.mean(axis=0)) / (
        people.std(axis=0) / 200
    )
    assert np.abs(errors).max() < 4
    assert errors.std() == approx(1, abs=0.3)


@pytest.mark.parametrize(("sex", "place"), [(0, 0), (0.5, 0.75), (1, 0.3), (1, 1)])
def test_draws_correlate_as_the_product_over_what_differs(sex, place):
    labels = [(list("mfmfm"), sex), (list("aabba"), place)]
    ranks = correlated_ranks([*"ssss", "another"], labels, 0, 20_000)
    assert (np.sort(ranks) == np.arange(20_000)).all()
    found = np.corrcoef(normal_strata(20_000)[ranks])[0]
    assert found == approx([1, sex, place, sex * place, 0], abs=0.025)
