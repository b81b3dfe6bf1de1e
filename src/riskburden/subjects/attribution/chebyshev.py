"""Chebyshev series on -1 to 1."""

import numpy as np
from numpy.polynomial import chebyshev

from riskburden.core.arrays import Floats, Indices
from riskburden.core.compiling import compiled_in_order


def nodes(count: int) -> Floats:
    """Return rising nodes that include both ends, so that no step can hide beside one."""
    return chebyshev.chebpts2(count) if count > 1 else np.zeros(1)


def fit(x: Floats) -> Floats:
    """Return the matrix that turns values at x into coefficients."""
    return np.linalg.inv(polynomials(x, len(x)).T).astype(np.float64)


def polynomials(x: Floats, count: int) -> Floats:
    """Return the first `count` polynomials at x, along a new first axis."""
    results = np.empty((count, *x.shape))
    _recur(np.array(x, np.float64).ravel(), results.reshape(count, -1))
    return results


@compiled_in_order
def _recur(x: Floats, results: Floats) -> None:
    for term in range(len(results)):
        for case in range(len(x)):
            if term > 1:
                results[term, case] = (
                    results[term - 1, case] * 2 * x[case] - results[term - 2, case]
                )
            else:
                results[term, case] = x[case] if term else 1.0


@compiled_in_order
def evaluate(series: Floats, x: Floats, rows: Indices, values: Floats, tails: Floats) -> None:
    """Fill some rows with the value of each series at its own x, and the size of its last terms.

    The series run by term, row and column. The last terms are a quarter of them.
    """
    count, before = len(series), np.empty(x.shape[1])
    for place in range(len(rows)):
        own_x, last, tail = x[rows[place]], values[rows[place]], tails[rows[place]]
        for case in range(len(last)):
            last[case] = before[case] = tail[case] = 0.0
        for term in range(count - 1, -1, -1):
            factor, coefficients = 2.0 if term else 1.0, series[term, place]
            for case in range(len(last)):
                now = coefficients[case] + factor * own_x[case] * last[case] - before[case]
                last[case], before[case] = now, last[case]
            if term >= count - count // 4:
                for case in range(len(last)):
                    tail[case] += abs(coefficients[case])
