"""Chebyshev series on -1 to 1."""

import numpy as np
from numpy.polynomial import chebyshev

from riskburden.core.arrays import Floats


def nodes(count: int) -> Floats:
    """Return rising nodes that include both ends, so that no step can hide beside one."""
    return chebyshev.chebpts2(count) if count > 1 else np.zeros(1)


def fit(x: Floats) -> Floats:
    """Return the matrix that turns values at x into coefficients."""
    return np.linalg.inv(polynomials(x, len(x)).T).astype(np.float64)


def polynomials(x: Floats, count: int) -> Floats:
    """Return the first `count` polynomials at x, along a new first axis."""
    return np.moveaxis(np.asarray(chebyshev.chebvander(x, count - 1), dtype=np.float64), -1, 0)
