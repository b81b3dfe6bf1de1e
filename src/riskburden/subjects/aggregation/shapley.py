"""Each risk's Shapley share of a joint PAF: what removing it adds, averaged over all orders.

Risks run down axis 0 of every array, and cases along axis 1. `mediates[j, k]` says that risk j acts
through risk k, and so has its unmediated PAF in any set that holds k, as far as k has room for it.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import product

import numpy as np
from scipy.special import roots_sh_legendre

from riskburden.core.arrays import Flags, Floats
from riskburden.core.draws.streams import stream_ranks
from riskburden.subjects.aggregation.mediation import entering, mediated_part, room

# The exact sum doubles with each mediator. Past this many, sampled orders cost less.
MOST_EXACT_MEDIATORS = 8
_SAMPLED_ORDERS = 128
_gauss_rule = cache(roots_sh_legendre)


def shapley_shares(
    whole: Floats, unmediated: Floats, mediates: Flags, is_held: bool = False
) -> Floats:
    """Unless `is_held`, every mediator has room for all that is sent through it, as in GBD."""
    if len(whole) == 1:
        return whole
    rooms = None
    if is_held and mediates.any():
        own = np.where(mediates.any(axis=1, keepdims=True), unmediated, whole)
        rooms = room(own, mediates.T @ mediated_part(whole, own))

    def pafs_beside(removed: Flags) -> Floats:
        links = mediates & removed
        rows, pafs = links.any(axis=1), whole.copy()
        pafs[rows] = unmediated[rows]
        if rooms is not None:
            pafs[rows] = entering(whole[rows], unmediated[rows], links[rows] @ rooms)
        return pafs

    is_mediator = np.asarray(mediates.any(axis=0))
    if is_mediator.sum() <= MOST_EXACT_MEDIATORS:
        return _exact(pafs_beside, is_mediator, np.zeros_like(whole))

    def joint(removed: Flags) -> Floats:
        return np.asarray(1 - np.prod(1 - pafs_beside(removed)[removed], axis=0))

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


def _exact(pafs_beside: Callable[[Flags], Floats], is_mediator: Flags, shares: Floats) -> Floats:
    """Integrate over the chance z that each other risk has been removed first (Owen 1972).

    Once it is fixed which mediators have been, the other risks multiply. The integrand is a
    polynomial in z, for which Gauss's rule is exact.
    """
    mediators, others = np.flatnonzero(is_mediator), np.flatnonzero(~is_mediator)
    nodes, weights = _gauss_rule((len(shares) + 1) // 2)
    for choice in product((False, True), repeat=len(mediators)):
        is_removed = np.array(choice, dtype=bool)
        pafs = pafs_beside(np.isin(np.arange(len(shares)), mediators[is_removed]))
        of_mediators, of_others = np.prod(1 - pafs[mediators[is_removed]], axis=0), pafs[others]
        for z, weight in zip(nodes, weights, strict=True):
            chances = np.where(is_removed, z, 1 - z)
            factors = 1 - z * of_others
            left = weight * chances.prod() * of_mediators * factors.prod(axis=0)
            shares[others] += left * of_others / factors
            shares[mediators] += left * (np.where(is_removed, -1, 1) / chances)[:, None]
    return shares
