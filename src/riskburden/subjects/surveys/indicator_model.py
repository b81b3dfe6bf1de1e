"""ST-GPR for one indicator, with a model for each sex."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np
import pandas as pd

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.surveys.covariate_ensemble import (
    Covariate,
    CovariateEnsemble,
    fit_ensemble,
)
from riskburden.subjects.surveys.panel import Panel, Places, Points
from riskburden.subjects.surveys.smoothing import Hyperparameters
from riskburden.subjects.surveys.splitting import cell_weights
from riskburden.subjects.surveys.stgpr import Fit, Problem, choose_hyperparameters
from riskburden.subjects.surveys.strata import midpoints
from riskburden.subjects.surveys.topic import Topic
from riskburden.subjects.surveys.transforms import Transform

_FOLDS = 5
_SERIES_AT_ONCE = 256


@dataclass(frozen=True)
class SexModel:
    # Its cells among the topic's.
    cells: Indices
    ensemble: CovariateEnsemble
    fit: Fit

    def parameters(self) -> dict[str, float]:
        fit = self.fit
        return {
            **asdict(fit.chosen),
            "amplitude": fit.amplitude,
            "surveys": fit.problem.survey_count,
            "covariate_models": self.ensemble.model_count,
            **{f"slope of {name}": slope for name, slope in self.ensemble.slopes.items()},
        }


def _folds(points: pd.DataFrame) -> Indices:
    """Deal the places and years out evenly, in an order that no seed or row order changes."""
    labels = points["location_key"] + "\x1f" + points["year"].astype(str)
    order = sorted(set(labels), key=lambda label: hashlib.sha256(label.encode()).digest())
    return np.asarray(pd.Index(order).get_indexer(pd.Index(labels)) % _FOLDS, dtype=np.int64)


class IndicatorModel:
    def __init__(
        self,
        topic: Topic,
        points: pd.DataFrame,
        covariates: Sequence[Covariate],
        usual_amplitude: float,
        stated: Mapping[str, float],
        leader: "IndicatorModel | None" = None,
    ) -> None:
        """`covariates` are by place, cell and year. A leader lends its hyperparameters."""
        self._topic = topic
        self.by_sex: dict[str, SexModel] = {}
        places = Places(list(topic.keys), topic.parents)
        settings = dict(stated)
        amplitude = settings.pop("amplitude", None)
        for sex, bands in topic.cells.groupby("sex"):
            cells = bands.index.to_numpy()
            own = points[points["cell"].isin(cells)]
            own = own if len(own) else points
            place, year = topic.positions(own)
            y, variance = own[["y", "variance"]].to_numpy(float).T
            age = own["cell"].to_numpy() % len(cells)
            data = Points(place, age, year, y, variance, _folds(own))
            panel = Panel(places, topic.years.astype(float), midpoints(bands))
            tried = [replace(each, values=each.values[:, cells]) for each in covariates]
            tried = tried or [Covariate("year", np.broadcast_to(panel.years, panel.shape))]
            ensemble = fit_ensemble(panel, data, tried)
            problem = Problem(
                panel,
                data,
                ensemble.prediction,
                usual_amplitude,
                data.survey_count,
                amplitude,
                ensemble.errors,
            )
            chosen: Hyperparameters = (
                replace(leader.by_sex[str(sex)].fit.chosen, **settings)
                if leader
                else choose_hyperparameters(problem, settings)
            )
            self.by_sex[str(sex)] = SexModel(cells, ensemble, Fit(problem, chosen))

    def series(self) -> Iterator[tuple[Indices, Indices, Floats, Floats]]:
        """Yield places and cells, with their means over the years and roots of their covariance."""
        for model in self.by_sex.values():
            pairs = np.indices((len(self._topic.keys), len(model.cells))).reshape(2, -1)
            for start in range(0, pairs.shape[1], _SERIES_AT_ONCE):
                place, age = pairs[:, start : start + _SERIES_AT_ONCE]
                mean, covariance = model.fit.series(place, age)
                # Unlike Cholesky's, the symmetric root moves like series alike under one noise.
                variances, vectors = np.linalg.eigh(covariance)
                root = (vectors * np.sqrt(np.maximum(variances, 0))[:, None]) @ vectors.mT
                yield place, model.cells[age], mean, root

    def predict(self, rows: pd.DataFrame, transform: Transform) -> tuple[Floats, Floats]:
        """Return what each row is expected to show, and its variance before any sampling error."""
        topic = self._topic
        weights = cell_weights(topic, rows)
        place, year = topic.positions(rows)
        value, spread = np.zeros((2, len(rows)))
        for model in self.by_sex.values():
            row, age = np.nonzero(weights[:, model.cells])
            if len(row):
                unused = np.zeros(len(row))
                mean, variance = model.fit.predict(
                    Points(place[row], age, year[row], unused, unused, age)
                )
                share, natural = weights[row, model.cells[age]], transform.inverse(mean)
                np.add.at(value, row, share * natural)
                # The cells of one survey err together.
                np.add.at(spread, row, share * transform.slope(natural) * np.sqrt(variance))
        return transform.forward(value), (spread / transform.slope(value)) ** 2
