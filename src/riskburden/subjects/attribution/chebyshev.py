"""Chebyshev series on -1 to 1."""

import numpy as np
from numpy.polynomial import chebyshev

from riskburden.core.arrays import Floats
from riskburden.core.compiling import compiled_in_order


def nodes(count: int) -> Floats:
    """Return rising nodes that include both ends, so that no step can hide beside one."""
    return chebyshev.chebpts2(count) if count > 1 else np.zeros(1)


def fit(x: Floats) -> Floats:
    """Return the matrix that turns values at x into coefficients."""
    return np.linalg.inv(polynomials(x, len(x)).T).astype(np.float64)


def polynomials(x: Floats, count: int) -> Floats:
    """Return the first `count` polynomials at x, along a new first axis."""
    return np.moveaxis(np.asarray(chebyshev.chebvander(x, count - 1), dtype=np.float64), -1, 0)


def values(series: Floats, x: Floats) -> Floats:
    """Return the value of each series, whose terms run along the first axis, at its own x."""
    results, before = np.zeros((2, *x.shape))
    _clenshaw(series.reshape(len(series), -1), x.ravel(), results.ravel(), before.ravel())
    return np.asarray(results)


@compiled_in_order
def _clenshaw(series: Floats, x: Floats, last: Floats, before: Floats) -> None:
    for term in range(len(series) - 1, -1, -1):
        factor = 2.0 if term else 1.0
        for case in range(len(x)):
            now = series[term, case] + factor * x[case] * last[case] - before[case]
            last[case], before[case] = now, last[case]
