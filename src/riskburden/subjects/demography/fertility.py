"""Fertility by age, through the number of children that each cohort of women will have had."""

from collections.abc import Sequence

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.subjects.demography.trends import Series, trend

_AGES = np.arange(15, 50)
_OMEGA = 2.5
# Neither a fall nor a rise in fertility lasts for ever.
_DAMPING = 0.95
# A cohort of this age has had enough of its children for its total to be projected.
_SETTLED_AGE = 30
_FEWEST_COHORTS = 5
_YEARS_TO_ADJUST = 10
_LARGEST_ADJUSTMENT = 0.5
# Keeps the logarithm of a rate of 0 finite.
_OFFSET = 1e-4


def rate_trend(rates: Floats, steps: int) -> Floats:
    logs = trend(np.log(np.maximum(rates, 0) + _OFFSET), steps, _OMEGA, _DAMPING)
    return np.maximum(np.exp(logs) - _OFFSET, 0)


def forecast_fertility(bands: Sequence[Series], last_year: int) -> None:
    """Fill in the future of one place's age bands, given youngest first."""
    for band in bands:
        if steps := band.steps_to(last_year):
            band.future = rate_trend(band.past, steps)
    inner = [b for b in bands if b.age_start >= 15 and b.age_end <= min(b.age_start + 10, 50)]
    edges = [15, *(band.age_end for band in inner)]
    if edges != [*(band.age_start for band in inner), 50] or any(edge % 1 for edge in edges):
        return
    years = min(len(band.past) for band in inner)
    steps = inner[0].steps_to(last_year)
    is_long = years >= _SETTLED_AGE - _AGES[0] + _FEWEST_COHORTS
    if not (steps and is_long and len({band.last_year for band in inner}) == 1):
        return
    band_of_age = np.searchsorted(edges, _AGES, side="right") - 1
    past = np.column_stack([band.past[-years:] for band in inner])[:, band_of_age]
    future = by_cohort(past, steps)
    for number, band in enumerate(inner):
        band.future, band.method = future[:, band_of_age == number].mean(axis=1), "cohort"


def by_cohort(past: Floats, steps: int) -> Floats:
    """Return future rates by year and single age from 15 to 49.

    Each age's own trend completes the settled cohorts. Their totals are forecast, and the trends
    of younger cohorts are bent until they add to those totals.
    """
    known, span = past.shape
    trends = np.column_stack([rate_trend(rates, steps + span) for rates in past.T])
    rates = np.vstack([past, trends])
    # A cohort is numbered by the year in which it is 15.
    ages = np.arange(span)
    years = np.arange(known + steps)[:, None] + ages
    cohorts = rates[years, ages]
    settled = known - (_SETTLED_AGE - _AGES[0])
    totals = cohorts.sum(axis=1)
    shortfall = np.zeros(len(totals))
    shortfall[settled:] = rate_trend(totals[:settled], len(totals) - settled) - totals[settled:]
    # The bend sets in gradually, so that the forecast starts from the last year's rates.
    pliable = cohorts * np.clip((years - known + 1) / _YEARS_TO_ADJUST, 0, 1)
    bend = shortfall / np.maximum(pliable.sum(axis=1), 1e-12)
    bend = np.clip(bend, -_LARGEST_ADJUSTMENT, _LARGEST_ADJUSTMENT)
    rates[years, ages] = cohorts + bend[:, None] * pliable
    return rates[known : known + steps]
