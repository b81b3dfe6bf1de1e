"""The four effects against their definition, and the draws that their intervals rest on."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import das_gupta
from riskburden.core.draws.streams import apart_by_year, correlated_ranks, normal_strata
from riskburden.subjects.change.effects import Year, cell_effects, effects_on_product

CELL = st.tuples(st.floats(1e4, 1e7), st.floats(1, 1e4), st.floats(0.01, 1e4), st.floats(-3, 0.99))
ODD_CELL = st.tuples(
    st.floats(1e4, 1e7),
    st.sampled_from([0, 50, 700]),
    st.sampled_from([0, 3, 40]),
    st.sampled_from([-0.5, 0, 0.3, 1]),
).filter(lambda cell: cell[1] or not cell[2])


def year(all_people, people, burden, paf, drawn_pafs=()):
    attributable = burden * np.array([[paf, *drawn_pafs]], dtype=float)
    columns = (np.array([[each]], dtype=float) for each in (all_people, people, paf))
    return Year(*columns, np.full_like(attributable, burden), attributable)


def effects(before, after):
    return [each[0, 0] for each in cell_effects(year(*before), year(*after))]


def test_das_guptas_three_factors_for_austria_and_chile():
    austria, chile = np.array([51.78746, 0.45919, 0.52638]), np.array([84.90502, 0.75756, 0.51065])
    found = effects_on_product(list(austria), list(chile))
    assert found == approx([10.4340333, 10.5608476, -0.6670084], abs=5e-8)


@given(CELL, CELL)
def test_the_effects_are_the_mean_over_every_order(before, after):
    expected = das_gupta.cell_effects(before, after)
    scale = max(*map(abs, expected), before[2], after[2])
    assert effects(before, after) == approx(expected, abs=1e-9 * scale)


@given(ODD_CELL, ODD_CELL)
def test_they_add_up_and_reverse_with_no_people_no_burden_or_a_paf_of_1(before, after):
    found = effects(before, after)
    assert sum(found) == approx(after[2] * after[3] - before[2] * before[3], abs=1e-7)
    assert effects(after, before) == approx([-each for each in found], abs=1e-7)
    assert effects(before, before) == [0, 0, 0, 0]


def test_a_burden_of_0_makes_no_effect_of_exposure_out_of_shared_draws():
    drawn = [0.1, 0.2, 0.45]
    before, after = year(100, 50, 8, 0.3, drawn), year(100, 50, 0, 0.3, drawn)
    *_, exposure, other = cell_effects(before, after)
    assert exposure == approx(0, abs=1e-12)
    assert other == approx(-before.attributable)


@pytest.mark.parametrize("correlation", [0, 0.3, 0.9, 1])
def test_years_multiply_the_other_correlations_and_leave_them_as_they_are(correlation):
    count = 20_000
    dimensions = [(list("mfmfmm"), 0.5), (list("aaaabb"), 0.75)]
    shared = correlated_ranks(list("ssssss"), dimensions, 0, count)
    ranks = apart_by_year(shared, ["2010", "2010", "2020", "2020", "2010", "2020"], correlation, 0)
    assert (np.sort(ranks) == np.arange(count)).all()
    expected = [1, 0.5, correlation, 0.5 * correlation, 0.75, 0.75 * correlation]
    assert np.corrcoef(normal_strata(count)[ranks])[0] == approx(expected, abs=0.025)


@pytest.mark.parametrize("correlation", [0, 0.5])
def test_a_years_draws_do_not_depend_on_other_years_and_no_year_means_shared(correlation):
    shared = correlated_ranks(list("sss"), [], 0, 100)
    together = apart_by_year(shared, ["2010", "2020", ""], correlation, 0)
    assert (together[1] == apart_by_year(shared[:1], ["2020"], correlation, 0)[0]).all()
    assert (together[2] == shared[2]).all()
