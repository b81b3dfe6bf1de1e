"""Yearly series, and their continuation by a recency-weighted annual change."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.special import expit, logit

from riskburden.core.arrays import Floats, Indices
from riskburden.core.recency import OMEGAS, recency_weights, training_count

FEWEST_YEARS = 5
_EDGE = 1e-4
# From past values and a number of years ahead to a row of forecasts for each model.
Models = Callable[[Floats, int], Floats]


@dataclass
class Series:
    """One covariate of one place, sex and age band, in consecutive years."""

    location: str
    sex: str
    age_start: float
    age_end: float
    first_year: int
    past: Floats
    future: Floats = field(default_factory=lambda: np.empty(0))
    method: str = "trend"

    @property
    def last_year(self) -> int:
        return self.first_year + len(self.past) - 1

    @property
    def values(self) -> Floats:
        return np.concatenate([self.past, self.future])

    @property
    def years(self) -> Indices:
        return self.first_year + np.arange(len(self.past) + len(self.future))

    def at(self, years: Indices) -> Floats:
        """Return the values in some years, or beyond the series those of its nearest year."""
        return np.asarray(np.interp(years, self.years, self.values))

    def steps_to(self, year: int) -> int:
        """Return the number of years to forecast, which is 0 if the series is too short."""
        return max(year - self.last_year, 0) if len(self.past) >= FEWEST_YEARS else 0


def annual_change(values: Floats, omega: float) -> float:
    return float(recency_weights(len(values) - 1, omega) @ np.diff(values))


def trend(values: Floats, steps: int, omega: float, damping: float = 1) -> Floats:
    """Continue a series. Each year's change is `damping` times that of the year before.

    >>> trend(np.array([0.0, 1, 2]), 2, omega=1)
    array([3., 4.])
    """
    changes = annual_change(values, omega) * damping ** np.arange(steps)
    return np.asarray(values[-1] + np.cumsum(changes))


def share_trend(shares: Floats, steps: int, omega: float) -> Floats:
    """Continue a series that lies between 0 and 1, on the logit scale."""
    return np.asarray(expit(trend(logit(np.clip(shares, _EDGE, 1 - _EDGE)), steps, omega)))


def training_years(values: Floats) -> Floats:
    return values[: training_count(len(values))]


def held_out_errors(pasts: Sequence[Floats], models: Models) -> Floats:
    """Return each model's root mean square error over the held-out years of all the series."""
    misses = []
    for past in pasts:
        known = training_years(past)
        misses.append(models(known, len(past) - len(known)) - past[len(known) :])
    return np.asarray(np.sqrt(np.mean(np.hstack(misses) ** 2, axis=1)))


def cautious_omega(errors: Floats) -> float:
    """Return the largest omega below the best whose error is 5% greater or more, or else 0.

    >>> cautious_omega(np.array([1.3, 1.2, 1.04, 1.0, 1.1, 1.2]))
    0.5
    """
    best = int(np.argmin(errors))
    worse = np.flatnonzero(errors[:best] >= 1.05 * errors[best])
    return float(OMEGAS[worse[-1]] if len(worse) else 0)


def omega_for_shares(shares: Sequence[Floats]) -> float:
    def models(known: Floats, steps: int) -> Floats:
        return np.array([share_trend(known, steps, omega) for omega in OMEGAS])

    usable = [each for each in shares if len(each) >= FEWEST_YEARS]
    return cautious_omega(held_out_errors(usable, models)) if usable else 0
