"""Adaptive quadrature of many integrals at once.

SciPy's routines either take one integral at a time or refine all of them wherever one needs it.
Here the panels of every integral lie in one flat array, and each round halves only those that
are still too coarse.
"""

from collections.abc import Callable

import numpy as np

from riskburden.core.arrays import Floats, Indices

# An integrand takes each panel's integral and its nodes, a column for each panel.
Integrand = Callable[[Indices, Floats], Floats]

# Six Gauss nodes give the answer, and five Lobatto nodes check it. The latter include the ends,
# so a kink cannot hide between a panel's edge and its first node. The midpoint comes first.
_GAUSS_NODES, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(6)
_LOBATTO_NODES = np.array([0, -1, 1, -np.sqrt(3 / 7), np.sqrt(3 / 7)])
_LOBATTO_WEIGHTS = np.array([32 / 45, 1 / 10, 1 / 10, 49 / 90, 49 / 90])
_NODES = np.concatenate([_LOBATTO_NODES, _GAUSS_NODES])[:, None]
_MOST_HALVINGS = 30
# Rounding noise makes every panel look coarse, and halving them all would fill the memory.
_MOST_COARSE_PANELS = 512
_PANELS_IN_CACHE = 12_000


def integrate(integrand: Integrand, cuts: Floats, size: Floats, tolerance: float) -> Floats:
    """Integrate over each column of `cuts`, from its lowest value to its highest.

    The integrand should be smooth between cuts. A panel is accepted when the two rules differ by
    less than `tolerance` times the sum of `size` and the integral. NaN marks a failure.
    """
    count = cuts.shape[1]
    cuts = np.sort(cuts, axis=0).T
    has_width = cuts[:, 1:] > cuts[:, :-1]
    owner = np.nonzero(has_width)[0]
    left, right = cuts[:, :-1][has_width], cuts[:, 1:][has_width]
    total = np.zeros(count)
    for _ in range(_MOST_HALVINGS):
        if not len(owner):
            break
        value, error = _estimate(integrand, owner, left, right)
        allowed = tolerance * (size + np.abs(total + np.bincount(owner, value, count)))
        # An overflow compares false, so it is accepted at once and surfaces in the total.
        coarse = error > allowed[owner]
        total += np.bincount(owner[~coarse], value[~coarse], count)
        is_hopeless = np.bincount(owner[coarse], minlength=count) > _MOST_COARSE_PANELS
        total[is_hopeless] = np.nan
        coarse &= ~is_hopeless[owner]
        middle = (left[coarse] + right[coarse]) / 2
        owner = np.tile(owner[coarse], 2)
        left, right = np.append(left[coarse], middle), np.append(middle, right[coarse])
    total[owner] = np.nan
    return total


def _estimate(
    integrand: Integrand, owner: Indices, left: Floats, right: Floats
) -> tuple[Floats, Floats]:
    half, middle = (right - left) / 2, (right + left) / 2
    value, check = np.empty(len(owner)), np.empty(len(owner))
    for start in range(0, len(owner), _PANELS_IN_CACHE):
        part = slice(start, start + _PANELS_IN_CACHE)
        heights = integrand(owner[part], middle[part] + half[part] * _NODES)
        check[part] = np.einsum("n,np->p", _LOBATTO_WEIGHTS, heights[: len(_LOBATTO_NODES)])
        value[part] = np.einsum("n,np->p", _GAUSS_WEIGHTS, heights[len(_LOBATTO_NODES) :])
    return value * half, np.abs(value - check) * half
