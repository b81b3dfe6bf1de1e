"""Properties of ageing a population, for any bands and rates."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from riskburden.subjects.projection.cohorts import Ages

# A band's width, its people and its death rate.
BANDS = st.lists(
    st.tuples(st.integers(1, 12), st.floats(1, 1e6), st.floats(1e-5, 5)), min_size=1, max_size=6
)


def population(bands, is_open):
    widths, people, rates = map(np.array, zip(*bands, strict=True))
    ends = np.cumsum(widths).astype(float)
    starts = ends - widths
    ends[-1] = np.inf if is_open else ends[-1]
    ages, rates = Ages(starts, ends, starts == 0), rates[:, None]
    alive = ages.at_start(people, rates)
    return ages, people, rates, alive, ages.entrants(alive, rates)


@given(BANDS, st.booleans())
def test_the_first_year_has_the_given_people_and_every_year_conserves_them(bands, is_open):
    ages, people, rates, alive, entrants = population(bands, is_open)
    assert ages.live(alive, rates, entrants)[0].person_years[:, 0] == approx(people)
    for _ in range(20):
        year, after = ages.live(alive, rates, entrants)
        gone = (year.person_years * rates).sum() + year.leaving.sum()
        assert after.sum() + gone == approx(alive.sum() + entrants.sum())
        assert after.min() >= 0
        alive = after


@given(BANDS, st.booleans(), st.floats(0, 1))
def test_lower_rates_never_cost_a_year_of_life(bands, is_open, left):
    ages, _, rates, alive, entrants = population(bands, is_open)
    saved = alive
    for _ in range(20):
        today, alive = ages.live(alive, rates, entrants)
        changed, saved = ages.live(saved, left * rates, entrants)
        assert (changed.person_years >= today.person_years * (1 - 1e-12)).all()


@given(st.lists(st.tuples(st.integers(1, 12), st.floats(1e-4, 0.5)), min_size=1, max_size=6))
def test_a_stationary_population_in_bands_does_not_drift(bands):
    # By the life table, a band's person-years are its deaths over its rate.
    alive, stationary = 1e6, []
    for at, (width, rate) in enumerate(bands, 1):
        left = 0 if at == len(bands) else alive * ((2 - rate) / (2 + rate)) ** width
        stationary.append((width, (alive - left) / rate, rate))
        alive = left
    ages, people, rates, alive, entrants = population(stationary, is_open=True)
    for _ in range(30):
        year, alive = ages.live(alive, rates, entrants)
    assert year.person_years[:, 0] == approx(people)
