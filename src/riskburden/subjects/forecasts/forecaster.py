"""One indicator's forecast: a trend in its SEV carried through the cascade, or else in itself."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import expit

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.recency import training_count
from riskburden.subjects.forecasts.cascade import Cascade
from riskburden.subjects.forecasts.trends import ensemble_weights, fit_trends


@dataclass(frozen=True)
class History:
    # Logits by place, cell and past year, and the standard error of the first.
    prevalence: Floats
    se: Floats
    sev: Floats | None
    # By place and year, past and future.
    sdi: Floats | None
    year_count: int
    regions: Indices
    thetas: tuple[float, float]

    @property
    def driver(self) -> Floats:
        """What the trends are fitted to."""
        return self.prevalence if self.sev is None else self.sev

    def until(self, past: int) -> "History":
        sev = None if self.sev is None else self.sev[..., :past]
        return replace(
            self, prevalence=self.prevalence[..., :past], se=self.se[..., :past], sev=sev
        )


class Fitted:
    """The trends and the cascade, fitted to a history."""

    def __init__(self, history: History) -> None:
        places, cells, past = history.prevalence.shape
        self.trends = fit_trends(history.driver, history.sdi, history.year_count)
        self._sdi = np.zeros((places, history.year_count)) if history.sdi is None else history.sdi
        self._cascades = [
            Cascade(
                history.prevalence[:, cell],
                history.se[:, cell],
                history.driver[:, cell],
                self._sdi[:, :past],
                history.regions,
                history.thetas,
            )
            for cell in range(0 if history.sev is None else cells)
        ]

    def level(self, driver: Floats, years: Indices, is_world: bool = False) -> Floats:
        """Return the logit of prevalence, up to each place's intercept.

        `driver` is by place, cell and some further axis, along which `years` are positions.
        """
        levels = [
            cascade.heights(driver[:, cell], is_world) + cascade.sdi_slope * self._sdi[:, years]
            for cell, cascade in enumerate(self._cascades)
        ]
        return np.stack(levels, axis=1) if levels else driver


class Forecaster:
    def __init__(self, history: History, is_surveyed: Flags) -> None:
        self.history, past = history, history.prevalence.shape[2]
        self.training_years = training_count(past)
        self._trained, self.fitted = Fitted(history.until(self.training_years)), Fitted(history)
        # From the last year of training, on which every model is made to start.
        self._window = np.arange(self.training_years - 1, past)
        errors = (self._drivers(self._trained) - history.driver[..., self._window])[..., 1:]
        self.weights = ensemble_weights(errors)
        # Places without surveys follow their covariates, so they seem easy to forecast.
        missed = self._mixed(errors)[is_surveyed if is_surveyed.any() else slice(None), :, -1]
        yearly = missed / (len(self._window) - 1)
        self.slope_error = float(np.sqrt(np.mean(yearly**2)))
        # The share of that error which all places have in common.
        self.common_share = float(np.mean(yearly) ** 2 / max(self.slope_error**2, 1e-300))

    def _mixed(self, by_model: Floats) -> Floats:
        return np.asarray(np.einsum("mp,mpcy->pcy", self.weights, by_model))

    def _drivers(self, fitted: Fitted) -> Floats:
        paths = fitted.trends.paths[..., self._window]
        return np.asarray(self.history.driver[..., self._window[:1]] + paths - paths[..., :1])

    def changes(self) -> Floats:
        """Return the driver's change since the last past year, by model and then mixed."""
        paths = self.fitted.trends.paths
        changes = paths - paths[..., self._window[-1], None]
        return np.concatenate([changes, self._mixed(changes)[None]])

    def errors(self) -> pd.DataFrame:
        """Return each model's root mean squared error in prevalence, in and out of sample."""
        actual, window, names = self.history.prevalence, self._window, self.fitted.trends.names

        def error(predicted: Floats, years: Indices) -> float:
            return float(np.sqrt(np.mean((expit(predicted) - expit(actual[..., years])) ** 2)))

        def of_trends(fitted: Fitted) -> list[float]:
            drivers = self._drivers(fitted)
            levels = (fitted.level(each, window) for each in (*drivers, self._mixed(drivers)))
            start = actual[..., window[:1]]
            return [error(start + each[..., 1:] - each[..., :1], window[1:]) for each in levels]

        weights = [*self.weights.mean(axis=1), None]
        rows = list(
            zip(
                [*names, "ensemble"],
                weights,
                *map(of_trends, (self.fitted, self._trained)),
                strict=True,
            )
        )
        rows.append(("no change", None, None, error(actual[..., window[:1]], window[1:])))
        years, trained = np.arange(actual.shape[2]), self.training_years
        precision = self.history.se[..., :trained] ** -2.0
        for name in () if self.history.sev is None else ("global spline", "cascade"):
            level = self._trained.level(self.history.driver, years, name == "global spline")
            level += np.average((actual - level)[..., :trained], 2, precision, keepdims=True)
            parts = (error(level[..., part], part) for part in (years[:trained], years[trained:]))
            rows.append((name, None, *parts))
        return pd.DataFrame(
            rows, columns=["model", "weight", "rmse_in_sample", "rmse_out_of_sample"]
        )
