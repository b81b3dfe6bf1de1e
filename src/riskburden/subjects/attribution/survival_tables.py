"""The share of people above each exposure, as a polynomial in the exposure and in its mean.

Panels have widths that are powers of two, and start at multiples of them. So different exposures
use the same panels, and zero, where many densities have a pole, is always an edge.
"""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.polynomial.chebyshev import chebint, chebpts1

from riskburden.core.arrays import Floats, Indices
from riskburden.subjects.attribution import chebyshev
from riskburden.subjects.attribution.exposures import Mixture
from riskburden.subjects.attribution.results import CLEAR_SHARE_KEPT

TERMS = 20
_MOST_FIRST_PANELS = 16
_MOST_HALVINGS = 24
_MOST_PANELS_AT_ONCE = 32
_CASES_IN_CACHE = 8192
# Stands for rounding, here and in the risk's pieces, which a vast relative risk magnifies.
_LEAST_ERROR = 1e-12


@dataclass(frozen=True)
class SurvivalTable:
    # A row for each panel, with its two ends.
    panels: Floats
    # By panel, then term in the mean, then term in the exposure.
    coefficients: Floats
    # An estimate of the largest error on each panel, at any of the means.
    error: Floats
    # The share above each bound: by term in the mean, then lower or upper, then bound. Which bound
    # is tightest can change with the mean, so each has a series of its own, which is smooth.
    above_cuts: Floats

    @property
    def mean_count(self) -> int:
        return len(self.above_cuts)


def first_width(sd: Floats, start: Floats, end: Floats) -> Floats:
    width: Floats = 2 ** np.ceil(np.log2(np.maximum(1.5 * sd, (end - start) / _MOST_FIRST_PANELS)))
    return width


def survival_tables(
    exposures: Mixture, cuts: Floats, sd: Floats, start: Floats, end: Floats, tolerance: float
) -> list[SurvivalTable | None]:
    """Tabulate from `start` to `end`. Each exposure has a run of cases, at the nodes of its mean.

    A panel is halved until its error, scaled down where it is narrower than the SD, is within the
    tolerance. One that never gets there stays in the table with its error.
    """
    count = len(sd)
    cases = np.arange(len(exposures.minimum)).reshape(count, -1)
    is_sound = exposures.share_kept[cases].min(axis=1) > CLEAR_SHARE_KEPT
    width = first_width(sd, start, end)
    edges = (np.floor(start / width) + np.arange(_MOST_FIRST_PANELS + 2)[:, None]) * width
    owner = np.tile(np.arange(count), len(edges) - 1)
    left, right = edges[:-1].ravel(), edges[1:].ravel()
    finished = []
    for halvings_left in range(_MOST_HALVINGS, -1, -1):
        is_needed = is_sound[owner] & (left < end[owner]) & (right > start[owner])
        owner, left, right = owner[is_needed], left[is_needed], right[is_needed]
        series, error = _series(exposures, cases[owner], left, right)
        coarse = error * np.minimum((right - left) / sd[owner], 1) > tolerance
        coarse &= np.bincount(owner[coarse], minlength=count)[owner] <= _MOST_PANELS_AT_ONCE / 2
        coarse &= halvings_left > 0
        finished.append([each[~coarse] for each in (owner, left, right, series, error)])
        if not coarse.any():
            break
        middle = (left[coarse] + right[coarse]) / 2
        owner = np.tile(owner[coarse], 2)
        left, right = np.append(left[coarse], middle), np.append(middle, right[coarse])

    owner, left, right, series, error = map(np.concatenate, zip(*finished, strict=True))
    order = np.lexsort((left, owner))
    panels, error = np.stack([left, right], axis=1)[order], error[order]
    in_mean = chebyshev.fit(chebyshev.nodes(cases.shape[1]))
    coefficients = in_mean @ series[order]
    above_cuts = np.einsum("tm,sbem->etsb", in_mean, 1 - exposures.cdf(cases, cuts))
    splits = np.searchsorted(owner[order], np.arange(count + 1)).tolist()
    return [
        SurvivalTable(panels[a:b], coefficients[a:b], error[a:b], above) if a < b else None
        for (a, b), above in zip(pairwise(splits), above_cuts, strict=True)
    ]


@cache
def _integration() -> tuple[Floats, Floats, Floats]:
    """Return inner nodes, and the matrices from values there to a series and to its integral."""
    nodes = chebpts1(TERMS - 1)
    return nodes, chebyshev.fit(nodes), chebint(chebyshev.fit(nodes), lbnd=-1).astype(np.float64)


def _series(
    exposures: Mixture, cases: Indices, left: Floats, right: Floats
) -> tuple[Floats, Floats]:
    """Return a series in the exposure for each panel and each of its row of cases, and its error.

    Densities cost far less than distribution functions, so the density is integrated. The exact
    shares at the panel's ends anchor the result, and reveal any people that the nodes missed.
    """
    nodes, fit, integral = _integration()
    shape, cases = cases.shape, cases.ravel()
    ends = np.repeat([left, right], shape[1], axis=1)
    half, density = (ends[1] - ends[0]) / 2, np.empty((len(nodes), len(cases)))
    for start in range(0, len(cases), _CASES_IN_CACHE):
        part = slice(start, start + _CASES_IN_CACHE)
        x = ends[0, part] + half[part] * (nodes[:, None] + 1)
        density[:, part] = half[part] * exposures.density(cases[part], x)
    first, last = 1 - exposures.cdf(cases, ends)
    series = -(integral @ density)
    missed = last - first - series.sum(axis=0)
    series[0] += first + missed / 2
    series[1] += missed / 2
    error = np.abs(missed) + np.abs(fit[-2:] @ density).sum(axis=0)
    return series.T.reshape(*shape, TERMS), error.reshape(shape).max(axis=1) + _LEAST_ERROR
