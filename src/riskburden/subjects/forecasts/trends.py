"""The twelve models of a trend: six of the annual change, and six of SDI and time."""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Floats
from riskburden.core.recency import OMEGAS, recency_weights
from riskburden.subjects.forecasts.curves import Curve
from riskburden.subjects.surveys.nested_model import NestedModel


@dataclass(frozen=True)
class Trends:
    names: list[str]
    # By model, place, cell and year, past and future. Only differences between years mean anything.
    paths: Floats
    # By model and past year: how its yearly slope moves with the value of that year.
    slope_weights: Floats


def fit_trends(logits: Floats, sdi: Floats | None, year_count: int) -> Trends:
    """`logits` are by place, cell and past year; `sdi` by place and each of `year_count` years."""
    past, time = logits.shape[2], np.arange(year_count)
    steps = np.diff(logits, axis=2)
    steps = np.clip(steps, *np.quantile(steps, [0.025, 0.975], axis=(0, 2), keepdims=True))
    names = [f"annual change {omega:g}" for omega in OMEGAS]
    of_steps = [recency_weights(past - 1, omega) for omega in OMEGAS]
    paths = [(steps @ weights)[..., None] * time for weights in of_steps]
    slope_weights = [-np.diff(weights, prepend=0, append=0) for weights in of_steps]
    if sdi is not None:
        explained = _explained_by(sdi, logits)
        for omega in OMEGAS:
            weights = recency_weights(past, omega)
            centred = time[:past] - weights @ time[:past]
            slope_weights.append(weights * centred / (weights @ centred**2))
            slopes = (logits - explained[..., :past]) @ slope_weights[-1]
            names.append(f"sdi spline {omega:g}")
            paths.append(explained + slopes[..., None] * time)
    return Trends(names, np.array(paths), np.array(slope_weights))


def _explained_by(sdi: Floats, logits: Floats) -> Floats:
    """Return each cell's spline on SDI, fitted with a random intercept for each place."""
    places, _, past = logits.shape
    basis = Curve(sdi[:, :past]).at(sdi)
    design = np.column_stack([np.ones(places * past), basis[:, :past].reshape(places * past, -1)])
    groups = np.repeat(np.arange(places), past)[None]
    models = (NestedModel(cell.ravel(), design, groups) for cell in logits.swapaxes(0, 1))
    return np.stack([basis @ m.coefficients(m.best_ratios())[0][1:] for m in models], axis=1)


def ensemble_weights(errors: Floats) -> Floats:
    """From held-out errors by model, place, cell and year, return each place's weight of each."""
    inverse = 1 / (np.sqrt(np.mean(errors**2, axis=(2, 3))) + 1e-8)
    return np.asarray(inverse / inverse.sum(axis=0))


def draws_of_models(weights: Floats, count: int) -> Floats:
    """Return how many draws each model gives a place: rounded down, and the rest to the best."""
    counts = np.floor(weights * count)
    counts[weights.argmax(axis=0), np.arange(weights.shape[1])] += count - counts.sum(axis=0)
    return np.asarray(counts)
