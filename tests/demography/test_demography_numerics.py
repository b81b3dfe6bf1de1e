"""Forecasts of SDI's parts, against series whose future is known in closed form."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.special import expit

from riskburden.subjects.demography.education import forecast_education
from riskburden.subjects.demography.fertility import by_cohort, forecast_fertility
from riskburden.subjects.demography.income import forecast_income
from riskburden.subjects.demography.trends import (
    Series,
    annual_change,
    cautious_omega,
    omega_for_shares,
)


def series(values, start=0, end=np.inf, last_year=2019, location="a"):
    values = np.array(values, dtype=float)
    return Series(location, "both", start, end, last_year + 1 - len(values), values)


def test_recent_changes_weigh_more():
    assert annual_change(np.array([0.0, 1, 3, 6]), 2) == approx((1 + 4 * 2 + 9 * 3) / 14)


@pytest.mark.parametrize(
    ("errors", "omega"),
    [([2, 2, 2, 2, 2, 1], 2), ([1.04, 1.03, 1, 2, 2, 2], 0), ([1, 2, 2, 2, 2, 2], 0)],
)
def test_omega_is_the_largest_that_is_clearly_worse_than_the_best(errors, omega):
    assert cautious_omega(np.array(errors)) == omega


def test_a_series_that_speeds_up_gets_a_high_omega():
    assert omega_for_shares([expit(0.002 * np.arange(30) ** 2)]) >= 1.5


def test_cohorts_keep_their_schooling_after_25():
    years = np.arange(-9, 21)
    truth = 18 * expit(0.03 * years)
    bands = [series(truth[:10], 25, 30), series([5] * 10, 30, 35), series([3] * 10, 35, 40)]
    forecast_education(bands, 2039, omega=1)
    assert bands[0].future == approx(truth[10:])
    assert bands[1].future == approx(truth[5:25])
    assert bands[2].future == approx([*[5] * 5, *truth[5:20]])


@pytest.mark.parametrize(("broadband", "lost"), [(0, 0.6), (0.4, 0.48), (1, 0.3)])
def test_a_closure_stays_with_the_cohorts_that_were_at_school(broadband, lost):
    # Everyone gains a year of schooling each year from 6 to 18, so those aged 7 to 18 have lost.
    bands = [series([min(age - 6, 12)] * 6, age, age + 1) for age in range(7, 40)]
    closure = series([0.6], last_year=2020)
    forecast_education(bands, 2040, 0, [closure], series([broadband]))
    in_2040 = {band.age_start: band.future[-1] for band in bands}
    assert [in_2040[age] for age in range(27, 39)] == approx([12 - lost] * 12)
    assert [in_2040[age] for age in (25, 26, 39)] == approx([12] * 3)


def test_steady_growth_goes_on_for_each_working_adult():
    share = np.linspace(0.5, 0.6, 30)
    truth = 4000 * 1.02 ** np.arange(30) * share
    income = series(truth[:20])
    forecast_income([income], 2029, {"a": series(share, last_year=2029)})
    assert income.future == approx(truth[20:])


def test_growth_converges_only_in_part():
    slow, fast = (series(1000 * np.exp(g * np.arange(20))) for g in (0.01, 0.05))
    slow.past[-3:] *= 1.05
    forecast_income([slow, fast], 2049, {})
    assert 0.03 < np.log(fast.future[-1] / fast.future[-2]) < 0.05


def test_steady_fertility_stays():
    bands = [series([0.01 * (50 - age)] * 25, age, age + 5) for age in range(15, 50, 5)]
    forecast_fertility(bands, 2050)
    for band in bands:
        assert (band.method, band.future) == ("cohort", approx([band.past[0]] * 31))


def test_births_that_are_put_off_are_made_up():
    # Cohorts aged 30 or more have 3.5 children each, and the young have lately had fewer.
    past = np.full((30, 35), 0.1)
    past[-5:-2, :5] = 0.08
    rates = np.vstack([past, by_cohort(past, 40)])
    ages = np.arange(35)
    assert [rates[first + ages, ages].sum() for first in range(20, 35)] == approx([3.5] * 15)


@given(st.lists(st.floats(0, 0.6), min_size=1, max_size=25), st.integers(2015, 2060))
def test_any_series_has_a_possible_future_or_is_too_short(values, last_year):
    steps = max(last_year - 2019, 0) if len(values) >= 5 else 0
    rates = [series(np.roll(values, age), age, age + 5) for age in range(15, 50, 5)]
    school, income = series(30 * np.array(values), 15), series(50 + 1e4 * np.array(values))
    forecast_fertility(rates, last_year)
    forecast_education([school], last_year, 1, [series([1], last_year=2017)])
    forecast_income([income], last_year, {})
    for each in (*rates, school, income):
        assert len(each.future) == steps
        assert np.all(np.isfinite(each.future) & (each.future >= 0))
