"""A forecast's central value and draws. Each draw goes on from the same draw of the estimates."""

from collections.abc import Sequence

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.core.draws.streams import correlated_ranks, normal_strata, stream_ranks
from riskburden.subjects.forecasts.forecaster import Forecaster
from riskburden.subjects.forecasts.trends import draws_of_models
from riskburden.subjects.surveys.realisations import Drawing


class Projection:
    """Show it every past year with `observe`, and then ask it for the years that follow."""

    def __init__(
        self, name: str, places: Sequence[str], forecaster: Forecaster, drawing: Drawing
    ) -> None:
        self._fitted, self._changes = forecaster.fitted, forecaster.changes()
        seed, count = drawing.seed, drawing.count
        # The central value takes the ensemble's mean, which follows the models.
        self._models = np.full((len(places), 1 + count), len(self._changes) - 1)
        self._slopes = np.zeros((*forecaster.history.prevalence.shape[:2], 1 + count))
        if count:
            ends = np.cumsum(draws_of_models(forecaster.weights, count), axis=0)
            ranks = stream_ranks(
                [f"forecast model\x1f{name}\x1f{key}" for key in places], seed, count
            )
            self._models[:, 1:] = (ranks >= ends[..., None]).sum(axis=0)
            shared = [(list(places), forecaster.common_share)]
            ranks = correlated_ranks(
                [f"forecast error\x1f{name}"] * len(places), shared, seed, count
            )
            self._slopes[..., 1:] = forecaster.slope_error * normal_strata(count)[ranks][:, None]
        self._last = 0
        self._driver = self._intercept = np.empty(0)

    def observe(self, year: int, prevalence: Floats, driver: Floats) -> None:
        """Take one year's logits, by place, cell and realisation; `year` is its position."""
        weights = np.append(self._fitted.trends.slope_weights[:, year], 0)[self._models]
        self._slopes += weights[:, None] * (driver - driver[..., :1])
        if year == self._fitted.trends.slope_weights.shape[1] - 1:
            self._last, self._driver = year, driver
            self._intercept = prevalence - self._fitted.level(driver, np.array([year]))

    def at(self, year: int) -> tuple[Floats, Floats]:
        """Return the logits of prevalence and of the driver."""
        by_model = self._changes[..., year].transpose(1, 2, 0)
        change = np.take_along_axis(by_model, self._models[:, None], axis=2)
        driver = self._driver + change + (year - self._last) * self._slopes
        return self._intercept + self._fitted.level(driver, np.array([year])), driver
