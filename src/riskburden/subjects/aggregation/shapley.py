"""Each risk's Shapley share of a joint PAF: what removing it adds, averaged over all orders.

Risks run down axis 0 of every array, and cases along axis 1. `mediates[j, k]` says that risk j acts
through risk k, and so has its unmediated PAF in any set that holds k.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import product

import numpy as np
from scipy.special import roots_sh_legendre

from riskburden.core.arrays import Flags, Floats
from riskburden.core.draws.streams import stream_ranks

# The exact sum doubles with each mediator. Past this many, sampled orders cost less.
MOST_EXACT_MEDIATORS = 8
_SAMPLED_ORDERS = 128
_gauss_rule = cache(roots_sh_legendre)


def shapley_shares(whole: Floats, unmediated: Floats, mediates: Flags) -> Floats:
    if len(whole) == 1:
        return whole
    if mediates.any(axis=0).sum() <= MOST_EXACT_MEDIATORS:
        return _exact(whole, unmediated, mediates)

    def joint(removed: Flags) -> Floats:
        entering = np.where((mediates @ removed)[:, None], unmediated, whole)
        return np.asarray(1 - np.prod(1 - entering[removed], axis=0))

    orders = stream_ranks([f"order {n}" for n in range(_SAMPLED_ORDERS)], 0, len(whole))
    # Each order is paired with its reverse, which cancels most of the sampling error.
    return mean_over_orders(joint, [*orders, *orders[:, ::-1]])


def mean_over_orders(joint: Callable[[Flags], Floats], orders: Sequence[Iterable[int]]) -> Floats:
    """Average what each risk adds to `joint` in each order. The shares add up for any orders."""
    count = len(list(orders[0]))
    totals = np.zeros((count, *np.shape(joint(np.ones(count, dtype=bool)))))
    for order in orders:
        removed, so_far = np.zeros(count, dtype=bool), np.zeros(())
        for risk in order:
            removed[risk] = True
            now = joint(removed)
            totals[risk] += now - so_far
            so_far = now
    return totals / len(orders)


def _exact(whole: Floats, unmediated: Floats, mediates: Flags) -> Floats:
    """Integrate over the chance z that each other risk has been removed first (Owen 1972).

    Once it is fixed which mediators have been, the other risks multiply. The integrand is a
    polynomial in z, for which Gauss's rule is exact.
    """
    is_mediator = mediates.any(axis=0)
    mediators, others = np.flatnonzero(is_mediator), np.flatnonzero(~is_mediator)
    nodes, weights = _gauss_rule((len(whole) + 1) // 2)
    shares = np.zeros_like(whole)
    for choice in product((False, True), repeat=len(mediators)):
        is_removed = np.array(choice, dtype=bool)
        entering = np.where((mediates[:, mediators] @ is_removed)[:, None], unmediated, whole)
        of_mediators, of_others = (
            np.prod(1 - entering[mediators[is_removed]], axis=0),
            entering[others],
        )
        for z, weight in zip(nodes, weights, strict=True):
            chances = np.where(is_removed, z, 1 - z)
            factors = 1 - z * of_others
            left = weight * chances.prod() * of_mediators * factors.prod(axis=0)
            shares[others] += left * of_others / factors
            shares[mediators] += left * (np.where(is_removed, -1, 1) / chances)[:, None]
    return shares
