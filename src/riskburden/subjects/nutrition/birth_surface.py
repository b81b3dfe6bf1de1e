"""The risk of death in each bin, smoothed by a Gaussian process on the log odds."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.special import expit, logit, softmax

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.nutrition.birth_bins import BAND_OF_BIN, BINS, IS_TMREL, ROW_OF_BIN

# Births before 24 weeks lie near that end of their row. One unit is 2 weeks, or 500 g.
_WEEKS = np.array([(max(each.week_start, 20) + each.week_end) / 4 for each in BINS])
_GRAMS = np.array([(each.gram_start + each.gram_end) / 1000 for each in BINS])
_AMPLITUDES = (0.25, 0.5, 1, 2, 4)
# How far a bin may lie from any smooth surface.
_OWN_SDS = (0.1, 0.2, 0.4)
_LENGTHS = (2, 4, 8, 16)
# So wide that the data alone set the level.
_LEVEL_VARIANCE = 25


@dataclass(frozen=True)
class Posterior:
    """Laplace's approximation, which unlike observed log odds has room for a bin with no death."""

    mode: Floats
    covariance: Floats
    log_evidence: float


def _posterior(deaths: Floats, births: Floats, mean: Floats, kernel: Floats) -> Posterior:
    """Follow algorithm 3.1 of Rasmussen and Williams (2006), with steps halved as needed."""

    def log_posterior(pull: Floats) -> float:
        odds = mean + kernel @ pull
        return float(deaths @ odds - births @ np.logaddexp(0, odds) - pull @ (odds - mean) / 2)

    pull = np.zeros(len(mean))
    for _ in range(100):
        risk = expit(mean + kernel @ pull)
        information = births * risk * (1 - risk)
        system = np.eye(len(mean)) + information[:, None] * kernel
        step = np.linalg.solve(system, deaths - births * risk - pull)
        if np.abs(kernel @ step).max() < 1e-6:
            break
        before = log_posterior(pull)
        halved = (pull + step / 2**halvings for halvings in range(30))
        better = next((each for each in halved if log_posterior(each) > before), None)
        if better is None:
            break
        pull = better
    log_evidence = log_posterior(pull) - np.linalg.slogdet(system)[1] / 2
    covariance = np.linalg.solve(system.T, kernel).astype(float)
    return Posterior(mean + kernel @ pull, covariance, log_evidence)


def _smoothed(
    deaths: Floats, births: Floats, mean: Floats, trends: Floats, positions: Floats
) -> Posterior:
    """Return the mean fit over a grid of Matern 5/2 kernels. Each trend's slope has SD 1."""
    fits = []
    for lengths in product(_LENGTHS, repeat=len(positions)):
        scaled = positions / np.array(lengths)[:, None]
        reach = np.sqrt(5 * ((scaled[:, :, None] - scaled[:, None, :]) ** 2).sum(axis=0))
        matern = (1 + reach + reach**2 / 3) * np.exp(-reach)
        for amplitude, own in product(_AMPLITUDES, _OWN_SDS):
            kernel = _LEVEL_VARIANCE + trends.T @ trends + amplitude**2 * matern
            kernel += own**2 * np.eye(len(mean))
            fits.append(_posterior(deaths, births, mean, kernel))
    # With few deaths the best kernel alone is often too smooth, and its intervals too narrow.
    evidence = np.array([fit.log_evidence for fit in fits])
    weights, modes = softmax(evidence), np.stack([fit.mode for fit in fits])
    covariance = np.tensordot(weights, np.stack([fit.covariance for fit in fits]), axes=1)
    covariance += np.cov(modes.T, aweights=weights, ddof=0)
    return Posterior(weights @ modes, covariance, float(weights @ evidence))


def _marginal_log_odds(
    deaths: Floats, births: Floats, groups: Indices, positions: Floats, overall: float
) -> Floats:
    centres = (np.bincount(groups, positions) / np.bincount(groups))[None, :]
    deaths, births = (np.bincount(groups, each).astype(float) for each in (deaths, births))
    mean = np.full(len(births), overall)
    return _smoothed(deaths, births, mean, centres - centres.mean(), centres).mode[groups]


def mortality_surface(deaths: Floats, births: Floats) -> Posterior:
    """Return the log odds of death in each bin, given its deaths and the children at risk."""
    overall = float(logit((deaths.sum() + 0.5) / (births.sum() + 1)))
    margins = np.stack(
        [
            _marginal_log_odds(deaths, births, groups, positions, overall) - overall
            for groups, positions in ((ROW_OF_BIN, _WEEKS), (BAND_OF_BIN, _GRAMS))
        ]
    )
    # Each margin holds much of the other's effect, so their sum would count it twice.
    mean = overall + margins.mean(axis=0)
    return _smoothed(deaths, births, mean, margins, np.stack([_WEEKS, _GRAMS]))


def relative_risks(surface: Posterior, births: Floats, scores: Floats) -> Floats:
    """Return a row for each bin: the central value, then a draw for each column of `scores`."""
    variances, axes = np.linalg.eigh((surface.covariance + surface.covariance.T) / 2)
    # The symmetric root does not depend on the signs that the library gives the axes.
    root = axes * np.sqrt(np.maximum(variances, 0)) @ axes.T
    risks = expit(surface.mode[:, None] + root @ np.pad(scores, ((0, 0), (1, 0))))
    reference = np.average(risks[IS_TMREL], axis=0, weights=births[IS_TMREL] + 1e-9)
    return np.where(IS_TMREL[:, None], 1, risks / reference)
