"""Turning a curve of risk over a z-score into the relative risks of three severities."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import CubicSpline, make_interp_spline

from riskburden.core.arrays import Floats
from riskburden.subjects.nutrition.growth_overlap import CUTS

# Slices of 0.01 SD. The two outermost also hold whoever lies beyond them.
EDGES = np.arange(-900, 901) / 100
_CENTRES = np.concatenate([EDGES[:1], (EDGES[1:] + EDGES[:-1]) / 2, EDGES[-1:]])
_IS_IN = np.searchsorted(CUTS, _CENTRES) == np.arange(4)[:, None]


def _interpolated(levels: Floats, rr: Floats, interpolation: str) -> Callable[[Floats], Floats]:
    if interpolation == "spline":
        return CubicSpline(levels, rr, bc_type="natural")
    if interpolation == "log_linear":
        return lambda z: np.exp(make_interp_spline(levels, np.log(rr), k=1)(z))
    return make_interp_spline(levels, rr, k=1)


def severity_risks(
    levels: Floats, rr: Floats, interpolation: str, shares_below: Floats, cap: float = -np.inf
) -> Floats:
    """Return the mean risk in each severity over that of children at -1 or above.

    `rr` has a row for each rising level, and `shares_below` a value for each of EDGES. The curve
    is flat past its ends, and below `cap`.
    """
    scores = np.clip(np.maximum(_CENTRES, cap), levels[0], levels[-1])
    # A severity that holds nobody still needs a relative risk.
    weights = _IS_IN * np.maximum(np.diff(shares_below, prepend=0, append=1), 1e-300)
    risks = _interpolated(levels, rr, interpolation)(scores)
    means = weights / weights.sum(axis=1, keepdims=True) @ risks
    return np.where((risks > 0).all(axis=0), means[:3] / means[3], np.nan)
