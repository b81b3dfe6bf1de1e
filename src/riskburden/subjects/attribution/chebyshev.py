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
    results = np.empty((count, *x.shape))
    fill_polynomials(np.array(x, np.float64).ravel(), results.reshape(count, -1))
    return results


@compiled_in_order
def fill_polynomials(x: Floats, results: Floats) -> None:
    for term in range(len(results)):
        for case in range(len(x)):
            if term > 1:
                results[term, case] = (
                    results[term - 1, case] * 2 * x[case] - results[term - 2, case]
                )
            else:
                results[term, case] = x[case] if term else 1.0


@compiled_in_order
def evaluate(series: Floats, x: Floats, values: Floats, tails: Floats) -> None:
    """Fill in the value of each column's series at its own x, and the size of its last terms.

    The last terms are a quarter of them.
    """
    count, before = len(series), np.zeros(len(x))
    for case in range(len(x)):
        values[case] = tails[case] = 0.0
    for term in range(count - 1, -1, -1):
        factor, coefficients = 2.0 if term else 1.0, series[term]
        for case in range(len(x)):
            now = coefficients[case] + factor * x[case] * values[case] - before[case]
            values[case], before[case] = now, values[case]
        if term >= count - count // 4:
            for case in range(len(x)):
                tails[case] += abs(coefficients[case])
