"""Chebyshev series on -1 to 1, and the matrix products that combine them."""

import numpy as np
from numpy.polynomial import chebyshev

from riskburden.core.arrays import Floats

# OpenBLAS starts threads of its own for a larger product, and they would compete with ours.
_LARGEST_PRODUCT = 2**18


def nodes(count: int) -> Floats:
    """Return rising nodes that include both ends, so that no step can hide beside one."""
    return chebyshev.chebpts2(count) if count > 1 else np.zeros(1)


def fit(x: Floats) -> Floats:
    """Return the matrix that turns values at x into coefficients."""
    return np.linalg.inv(polynomials(x, len(x)).T).astype(np.float64)


def polynomials(x: Floats, count: int) -> Floats:
    """Return the first `count` polynomials at x, along a new first axis."""
    return np.moveaxis(np.asarray(chebyshev.chebvander(x, count - 1), dtype=np.float64), -1, 0)


def product(left: Floats, right: Floats) -> Floats:
    """Multiply two matrices on the calling thread, a block of columns at a time."""
    columns = right.shape[1]
    if left.size * columns <= _LARGEST_PRODUCT:
        return left @ right
    width = min(max(_LARGEST_PRODUCT // left.size // 8 * 8, 8), columns)
    whole = columns - columns % width
    result = np.empty((len(left), columns))

    def blocks(matrix: Floats) -> Floats:
        return matrix[:, :whole].reshape(len(matrix), whole // width, width).swapaxes(0, 1)

    np.matmul(left, blocks(right), out=blocks(result))
    if whole < columns:
        np.matmul(left, right[:, whole:], out=result[:, whole:])
    return result
