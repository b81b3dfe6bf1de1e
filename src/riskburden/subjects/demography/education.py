"""Years of schooling: a trend for the young, cohorts that keep theirs, and closed schools."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.demography.trends import Series, omega_for_shares, share_trend

MOST_YEARS = 18
_LAST_AGE_OF_LEARNING = 25
_SCHOOL_START, _SCHOOL_END = 6, 18
_MOST_RECOVERED = 0.5
_AGES = np.arange(100)
# The people of an open band count evenly up to this age.
_OPEN_END = 75


def education_omega(bands: Sequence[Series]) -> float:
    young = [band for band in bands if band.age_start <= _LAST_AGE_OF_LEARNING]
    return omega_for_shares([band.past / MOST_YEARS for band in young or bands])


def forecast_education(
    bands: Sequence[Series],
    last_year: int,
    omega: float,
    closures: Sequence[Series] = (),
    broadband: Series | None = None,
) -> None:
    """Fill in the future of the age bands of one place and sex, given youngest first."""
    _carry_forward(bands, last_year, omega)
    if not closures:
        return
    years = np.arange(min(each.first_year for each in (*bands, *closures)), last_year + 1)
    if not len(years):
        return
    lost = _lost_schooling(bands, years, closures, broadband)
    losses = [np.interp(band.years, years, _band_mean(lost, band)) for band in bands]
    # Past years hold their losses already, and would pass them on to the trend.
    unshocked = [
        replace(band, past=band.past + loss[: len(band.past)])
        for band, loss in zip(bands, losses, strict=True)
    ]
    _carry_forward(unshocked, last_year, omega)
    for band, whole, loss in zip(bands, unshocked, losses, strict=True):
        band.future = np.maximum(whole.future - loss[len(band.past) :], 0)
        band.method += " with closures" if loss.any() else ""


def _carry_forward(bands: Sequence[Series], last_year: int, omega: float) -> None:
    for younger, band in zip([None, *bands], bands, strict=False):
        if not (steps := band.steps_to(last_year)):
            continue
        width = band.age_end - band.age_start
        if (
            younger is not None
            and band.age_start > _LAST_AGE_OF_LEARNING
            and (younger.age_start, younger.age_end) == (band.age_start - width, band.age_start)
            and younger.first_year <= band.last_year + 1 - width
            and younger.years[-1] >= last_year - width
        ):
            band.future = younger.at(band.last_year + 1 - int(width) + np.arange(steps))
            band.method = "cohort"
        else:
            # A series that is above the usual ceiling stays where it is.
            ceiling = max(MOST_YEARS, band.past[-1])
            band.future = ceiling * share_trend(band.past / ceiling, steps, omega)


def _lost_schooling(
    bands: Sequence[Series], years: Indices, closures: Sequence[Series], broadband: Series | None
) -> Floats:
    """Return what each age has lost by each year: the sum of its cohort's yearly losses."""
    closed = np.zeros((len(years), len(_AGES)))
    for closure in closures:
        is_for_all = closure.age_start == 0 and np.isinf(closure.age_end)
        start, end = (0, _SCHOOL_END) if is_for_all else (closure.age_start, closure.age_end)
        shares = np.interp(years, closure.years, closure.past, left=0, right=0)
        closed[:, (start <= _AGES) & (end > _AGES)] = shares[:, None]
    if broadband is not None:
        closed *= 1 - _MOST_RECOVERED * broadband.at(years)[:, None]
    attained = _by_single_age(bands, years)
    lost = np.zeros_like(closed)
    for year in range(1, len(years)):
        gained = np.maximum(attained[year, 1:] - attained[year - 1, :-1], 0)
        lost[year, 1:] = lost[year - 1, :-1] + closed[year, :-1] * gained
    return lost


def _by_single_age(bands: Sequence[Series], years: Indices) -> Floats:
    """Interpolate between the bands' middles, from none at the age when school starts."""
    points: dict[float, Floats] = {_SCHOOL_START: np.zeros(len(years))}
    for band in bands:
        is_wide = band.age_end - band.age_start > 10
        middle = (band.age_start + band.age_end - 1) / 2
        # A wide band of adults has no age profile, and stands for those who leave school.
        age = _SCHOOL_END if is_wide and max(points) < _SCHOOL_END <= middle else middle
        if max(points) < age < np.inf:
            points[age] = band.at(years)
    profiles = np.column_stack(list(points.values()))
    return np.array([np.interp(_AGES, list(points), profile) for profile in profiles])


def _band_mean(by_age: Floats, band: Series) -> Floats:
    is_open = np.isinf(band.age_end)
    # With no ages stated, education is that of people aged 15 and over.
    start = 15 if is_open and band.age_start == 0 else min(int(band.age_start), _AGES[-1])
    end = max(_OPEN_END if is_open else int(band.age_end), start + 1)
    return np.asarray(by_age[:, start:end].mean(axis=1))
