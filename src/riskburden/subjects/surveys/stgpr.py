"""Spatiotemporal Gaussian process regression for one indicator and sex, from its stage 1 on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import ndtr

from riskburden.core.arrays import Floats, Indices
from riskburden.core.draws.streams import Z_975
from riskburden.subjects.surveys.panel import Panel, Points
from riskburden.subjects.surveys.smoothing import Hyperparameters, Smoother, matern, posterior

CANDIDATES = {
    "space_weight": (0.0001, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3),
    "time_decay": (0.02, 0.04, 0.09, 0.15, 0.25, 0.5),
    "age_decay": (0.5, 2.0, 5.0, 15.0),
    "length_scale": (5.0, 10.0, 15.0, 25.0, 40.0),
    "amplitude_factor": (1.0, 1.5, 2.0, 3.0, 4.5, 7.0),
}
# With fewer surveys than this, the data cannot choose hyperparameters or show their own spread.
FEWEST_SURVEYS = 30
_FEWEST_FOR_VARIANCE = 10


@dataclass(frozen=True)
class Problem:
    panel: Panel
    points: Points
    stage1: Floats
    # How far an indicator of this kind commonly strays from its trend, on the transformed scale.
    usual_amplitude: float
    # Of places and years with data; it stays as it is when a fold is held out.
    survey_count: int
    # The user's own, which is neither estimated nor multiplied.
    amplitude: float | None = None
    # How stage 1 moves with a standard error of each of its slopes.
    stage1_errors: Sequence[Floats] = ()


class Fit:
    def __init__(self, problem: Problem, chosen: Hyperparameters) -> None:
        self.problem, self.chosen = problem, chosen
        panel, points = problem.panel, problem.points
        self._residuals = points.y - problem.stage1[points.at]
        smoother = Smoother(panel, points, chosen)
        smoothed = smoother.mean(self._residuals)
        self.stage2 = problem.stage1 + smoothed
        self.amplitude = problem.amplitude or chosen.amplitude_factor * self._amplitude(smoothed)
        left = self._residuals - smoothed[points.at]
        self.nonsampling_variance = self._nonsampling_variance(left)
        if problem.survey_count < FEWEST_SURVEYS:
            # A few surveys cannot tell change from error, and a large step is likelier change.
            most = (problem.usual_amplitude / 2) ** 2
            excess = max(float(self.nonsampling_variance.max()) - most, 0)
            self.nonsampling_variance = np.minimum(self.nonsampling_variance, most)
            self.amplitude = problem.amplitude or max(self.amplitude, 2 * excess**0.5)
        precision = 1 / (points.variance + self.nonsampling_variance[points.place])
        self._precision = points.totals(panel, precision)
        self._pooled = points.totals(panel, precision * left) / np.maximum(self._precision, 1e-300)
        self._prior = self.amplitude**2 * matern(panel.years, chosen.length_scale)
        # GBD takes stage 2 as known, which makes intervals too narrow when the amplitude is small.
        errors = [each - smoother.mean(each[points.at]) for each in problem.stage1_errors]
        self._stage2_errors = np.stack([smoother.standard_error(1 / precision), *errors], axis=3)

    def _amplitude(self, smoothed: Floats) -> float:
        """Return how far stage 2 moves about stage 1, in the places with the most years of data."""
        problem = self.problem
        years = (problem.points.totals(problem.panel, 1.0) > 0).sum(axis=2).max(axis=1)
        moves = smoothed[years >= max(np.floor(np.percentile(years, 80)), 1)]
        moves = moves.reshape(len(moves), -1)
        deviations = np.abs(moves - np.median(moves, axis=1, keepdims=True))
        amplitude = 1.4826 * float(np.median(deviations, axis=1).mean())
        is_sparse = problem.survey_count < FEWEST_SURVEYS
        return max(amplitude, problem.usual_amplitude * (1 if is_sparse else 0.1))

    def _nonsampling_variance(self, left: Floats) -> Floats:
        """Return, for each place, the spread of the residuals in its nearest group with enough."""
        points, groups = self.problem.points, self.problem.panel.places.groups
        weights = 1 / points.variance
        variances = np.zeros(groups.shape[1])
        for level, group in enumerate([np.zeros_like(groups[0]), *groups[::-1]]):
            count, total, first, second = (
                np.bincount(group[points.place], values, group.max() + 1)[group]
                for values in (None, weights, weights * left, weights * left**2)
            )
            with np.errstate(invalid="ignore", divide="ignore"):
                spread = count / (count - 1) * (second / total - (first / total) ** 2)
            variances = np.where(count >= (_FEWEST_FOR_VARIANCE if level else 2), spread, variances)
        return np.maximum(variances, 0)

    @cached_property
    def unsurveyed_variance(self) -> float:
        """Return the squared error of stage 2 for a place when its own surveys are withheld."""
        panel, points = self.problem.panel, self.problem.points
        borrowed = Smoother(panel, points, self.chosen, own_weight=0).mean(self._residuals)
        errors = np.nan_to_num(self._residuals - borrowed[points.at])
        places, place, counts = np.unique(points.place, return_inverse=True, return_counts=True)
        variance = float(np.mean(np.bincount(place, errors**2) / counts))
        is_sparse = len(places) < _FEWEST_FOR_VARIANCE
        return max(variance, is_sparse * (2 * self.problem.usual_amplitude) ** 2)

    def series(self, place: Indices, age: Indices) -> tuple[Floats, Floats]:
        """Return the posterior mean and covariance over the years, for pairs of place and age."""
        precision = self._precision[place, age]
        mean, covariance = posterior(self._prior, precision, self._pooled[place, age])
        # The process corrects an error in its mean as far as its own data show it.
        errors = self._stage2_errors[place, age]
        errors = errors - covariance @ (precision[..., None] * errors)
        covariance += errors @ errors.mT
        covariance *= self.chosen.interval_factor**2
        if (is_unsurveyed := ~self._precision[place].any(axis=(1, 2))).any():
            covariance[is_unsurveyed] += self.unsurveyed_variance
        return self.stage2[place, age] + mean, covariance

    def predict(self, points: Points) -> tuple[Floats, Floats]:
        """Return the estimate at some points, and its variance with the non-sampling error."""
        pairs, series = np.unique([points.place, points.age], axis=1, return_inverse=True)
        mean, covariance = self.series(*pairs)
        variance = covariance[series, points.year, points.year]
        nonsampling = self.chosen.interval_factor**2 * self.nonsampling_variance[points.place]
        return mean[series, points.year], variance + nonsampling


def _held_out_errors(problem: Problem, chosen: Hyperparameters) -> tuple[Floats, Floats]:
    """Return each point's error when its fold is predicted from the others, and the SD expected."""
    points = problem.points
    mean, variance = np.empty((2, len(points)))
    for fold in np.unique(points.fold):
        is_out = points.fold == fold
        fit = Fit(replace(problem, points=points[~is_out]), chosen)
        mean[is_out], variance[is_out] = fit.predict(points[is_out])
    return points.y - mean, np.sqrt(variance + points.variance)


def _score(problem: Problem, chosen: Hyperparameters) -> float:
    """Return the continuous ranked probability score, which a few wild surveys do not dominate."""
    errors, sd = _held_out_errors(problem, chosen)
    z = errors / sd
    density = np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)
    return float(np.mean(sd * (z * (2 * ndtr(z) - 1) + 2 * density - np.pi**-0.5)))


def choose_hyperparameters(problem: Problem, stated: Mapping[str, float]) -> Hyperparameters:
    """Try each one's candidates in turn until none helps. Then widen intervals as needed."""
    best, start = Hyperparameters(**stated), None
    if problem.survey_count < FEWEST_SURVEYS:
        return best
    idle = {"age_decay": problem.panel.shape[1] == 1, "amplitude_factor": bool(problem.amplitude)}
    scores = {best: _score(problem, best)}
    while best != start:
        start = best
        for name in (name for name in CANDIDATES if name not in stated and not idle.get(name)):
            for trial in (replace(best, **{name: value}) for value in CANDIDATES[name]):
                if trial not in scores:
                    scores[trial] = _score(problem, trial)
            best = min(scores, key=scores.__getitem__)
    errors, sd = _held_out_errors(problem, best)
    needed = float(np.quantile(np.abs(errors / sd), 0.95)) / Z_975
    return best if problem.amplitude else replace(best, interval_factor=max(needed, 1))
