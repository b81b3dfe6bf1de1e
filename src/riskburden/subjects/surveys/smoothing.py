"""Stages 2 and 3 of ST-GPR: residuals smoothed over space, time and age, and a Gaussian process."""

from dataclasses import dataclass

import numpy as np
from scipy.special import kv

from riskburden.core.arrays import Floats
from riskburden.subjects.surveys.panel import Panel, Points


@dataclass(frozen=True)
class Hyperparameters:
    """Zeta, lambda, omega and the length scale. The defaults suit the JME's stunting."""

    space_weight: float = 0.01
    time_decay: float = 0.15
    age_decay: float = 2.0
    length_scale: float = 10.0
    amplitude_factor: float = 1.0
    # Multiplies the standard deviations of the result, and leaves its mean alone.
    interval_factor: float = 1.0


class Smoother:
    """Stage 2: the weighted mean of the points, at each position of the panel."""

    def __init__(
        self, panel: Panel, points: Points, chosen: Hyperparameters, own_weight: float = 1
    ) -> None:
        self._panel, self._points, self._surveyed = panel, points, np.unique(points.place)
        distances = panel.places.distances[:, self._surveyed]
        self._in_space = np.where(distances == 0, own_weight, chosen.space_weight**distances)
        # A floor far below any weight that matters keeps distant ages and years from underflowing.
        self._in_time = np.maximum(np.exp(-chosen.time_decay * _gaps(panel.years)), 1e-50)
        self._in_age = np.maximum(np.exp(-chosen.age_decay * _gaps(panel.age_midpoints) / 5), 1e-50)
        self._weights = self._sums(1.0, 1)

    def _sums(self, values: Floats | float, power: int) -> Floats:
        totals = self._points.totals(self._panel, values)[self._surveyed]
        by_place = self._in_age**power @ totals @ self._in_time**power
        return np.asarray(np.tensordot(self._in_space**power, by_place, 1))

    def mean(self, values: Floats) -> Floats:
        """It is NaN where nothing has any weight."""
        with np.errstate(invalid="ignore"):
            return self._sums(values, 1) / self._weights

    def standard_error(self, variances: Floats) -> Floats:
        return np.asarray(np.sqrt(self._sums(variances, 2)) / self._weights)


def _gaps(values: Floats) -> Floats:
    return np.abs(np.subtract.outer(values, values))


def matern(years: Floats, length_scale: float) -> Floats:
    """Return the Matérn correlation of smoothness 2, in GBD's convention for the length scale."""
    scaled = np.maximum(2 * np.sqrt(2) * _gaps(years) / length_scale, 1e-9)
    return np.asarray(scaled**2 * kv(2, scaled) / 2)


def posterior(prior: Floats, precision: Floats, residual: Floats) -> tuple[Floats, Floats]:
    """Return the mean and covariance of some series, given each year's pooled datum.

    `precision` and `residual` have a row for each series; a year without data has precision 0.
    """
    root = np.sqrt(precision)
    scaled = root[:, :, None] * prior
    gain = np.linalg.solve(np.eye(len(prior)) + scaled * root[:, None], scaled)
    return ((root * residual)[:, None] @ gain)[:, 0], prior - scaled.mT @ gain
