"""Each risk's Shapley share of a joint PAF: what removing it adds, averaged over all orders.

Risks run down axis 0 of every array, and cases along axis 1. `mediates[j, k]` says that risk j acts
through risk k, and so has its unmediated PAF in any set that holds k, as far as k has room for it.

The share is an integral over the chance z that each other risk has been removed first (Owen 1972).
The integrand is a polynomial, for which Gauss's rule is exact. Risks fall into *webs*, which no
mediation joins, and the burden that is left is a product over these. Within a web it is a sum over
the sets of mediators that may have been removed, since the risks multiply once that set is fixed.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import connected_components
from scipy.special import roots_sh_legendre

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.compiling import compiled_in_order
from riskburden.core.draws.streams import stream_ranks
from riskburden.subjects.aggregation.mediation import entering, mediated_part, room

# The exact sum's time and memory double with each mediator in a web. Past this, orders are sampled.
MOST_EXACT_MEDIATORS = 12
_SAMPLED_ORDERS = 128
_VALUES_AT_ONCE = 500_000
_CASES_IN_CACHE = 128
# A risk's state: it is no mediator, or it is one and has been removed, or has been kept.
_PLAIN, _REMOVED, _KEPT = range(3)


class _Webs(NamedTuple):
    """The factors of the burden that is left. A risk has one for each way that it can stand."""

    # For each factor: its risk, that risk's state, and which of its mediators have been removed.
    risks: Indices
    states: Indices
    links: Flags
    # For each web: where its factors start, and how many risks and sets of mediators it has.
    starts: Indices
    risk_counts: Indices
    set_counts: Indices
    # The factor of each risk in each set of each web.
    factors: Indices
    nodes: Floats
    weights: Floats


def shapley_shares(
    whole: Floats, unmediated: Floats, mediates: Flags, is_held: bool = False
) -> Floats:
    """Unless `is_held`, every mediator has room for all that is sent through it, as in GBD."""
    if len(whole) == 1:
        return whole
    webs = _webs(mediates.tobytes(), len(whole), MOST_EXACT_MEDIATORS)
    shares = np.empty(whole.shape)
    step = max(_VALUES_AT_ONCE // len(webs.risks if webs else whole), _CASES_IN_CACHE)
    for start in range(0, whole.shape[1], step):
        cases = np.s_[:, start : start + step]
        pafs_of = _pafs_of(whole[cases], unmediated[cases], mediates, is_held)
        if webs:
            shares[cases] = _exact(webs, np.ascontiguousarray(pafs_of(webs.risks, webs.links)))
        else:
            shares[cases] = _sampled(pafs_of, mediates)
    return shares


def _pafs_of(
    whole: Floats, unmediated: Floats, mediates: Flags, is_held: bool
) -> Callable[[Indices, Flags], Floats]:
    """Return a function from some risks, and the mediators removed beside each, to their PAFs."""
    rooms = None
    if is_held and mediates.any():
        own = np.where(mediates.any(axis=1, keepdims=True), unmediated, whole)
        rooms = room(own, mediates.T @ mediated_part(whole, own))

    def pafs_of(risks: Indices, links: Flags) -> Floats:
        rows, pafs = links.any(axis=1), whole[risks]
        least = unmediated[risks[rows]]
        pafs[rows] = least if rooms is None else entering(pafs[rows], least, links[rows] @ rooms)
        return pafs

    return pafs_of


def _sampled(pafs_of: Callable[[Indices, Flags], Floats], mediates: Flags) -> Floats:
    def joint(removed: Flags) -> Floats:
        pafs = pafs_of(np.flatnonzero(removed), (mediates & removed)[removed])
        return np.asarray(1 - np.prod(1 - pafs, axis=0))

    orders = stream_ranks([f"order {n}" for n in range(_SAMPLED_ORDERS)], 0, len(mediates))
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


@lru_cache(maxsize=512)
def _webs(pattern: bytes, count: int, most_mediators: int) -> _Webs | None:
    """Lay out the factors for a pattern of mediation, unless a web has too many mediators."""
    mediates = np.frombuffer(pattern, dtype=bool).reshape(count, count)
    is_mediator = np.asarray(mediates.any(axis=0))
    web_count, web_of = connected_components(mediates, directed=False)
    mediator_counts = np.bincount(web_of[is_mediator], minlength=web_count)
    if mediator_counts.max() > most_mediators:
        return None
    standings: list[Indices] = []
    starts, factors = [0], []
    for web in range(web_count):
        mediators = np.flatnonzero(is_mediator & (web_of == web))
        sets = np.arange(2 ** len(mediators))
        removed = np.zeros((len(sets), count), dtype=bool)
        removed[:, mediators] = sets[:, None] >> np.arange(len(mediators)) & 1
        of_web = []
        for risk in np.flatnonzero(web_of == web):
            states = np.where(removed[:, risk], _REMOVED, _KEPT if is_mediator[risk] else _PLAIN)
            links = removed & mediates[risk] & (states != _KEPT)[:, None]
            ways = 3 * (links[:, mediators] @ 2 ** np.arange(len(mediators))) + states
            _, first, which = np.unique(ways, return_index=True, return_inverse=True)
            of_web.append(sum(map(len, standings)) + which)
            standings.append(np.column_stack([np.full(len(sets), risk), states, links])[first])
        starts.append(sum(map(len, standings)))
        factors.append(np.transpose(of_web).ravel())
    table = np.vstack(standings)
    return _Webs(
        *(table[:, 0].copy(), table[:, 1].copy(), table[:, 2:] > 0),
        *(np.array(starts), np.bincount(web_of), 2**mediator_counts, np.concatenate(factors)),
        *roots_sh_legendre((count + 1) // 2),
    )


def _exact(webs: _Webs, pafs: Floats) -> Floats:
    shares = np.zeros((webs.links.shape[1], pafs.shape[1]))
    values, parts = np.empty((2, len(pafs), _CASES_IN_CACHE))
    _integrate(webs, pafs, values, parts, np.empty((3, _CASES_IN_CACHE)), shares)
    return shares


@compiled_in_order
def _integrate(
    webs: _Webs, pafs: Floats, values: Floats, parts: Floats, scratch: Floats, shares: Floats
) -> None:
    """Add to each share how fast the burden that is left falls with that risk's own chance."""
    left = scratch[2]
    for start in range(0, pafs.shape[1], _CASES_IN_CACHE):
        stop = min(start + _CASES_IN_CACHE, pafs.shape[1])
        for node in range(len(webs.nodes)):
            z = webs.nodes[node]
            for factor in range(len(pafs)):
                state, paf = webs.states[factor], pafs[factor, start:stop]
                level = 1.0 if state == _PLAIN else z if state == _REMOVED else 1 - z
                for case in range(len(paf)):
                    values[factor, case] = level if state == _KEPT else level - z * paf[case]
            for case in range(stop - start):
                left[case] = webs.weights[node]
            _share_out(webs, values, parts, scratch, stop - start)
            for factor in range(len(pafs)):
                state, paf = webs.states[factor], pafs[factor, start:stop]
                share = shares[webs.risks[factor], start:stop]
                # The factor's fall with z, as a part of itself.
                fall = -1 / z if state == _REMOVED else 1 / (1 - z)
                for case in range(len(paf)):
                    own = paf[case] / values[factor, case] if state == _PLAIN else fall
                    share[case] += left[case] * parts[factor, case] * own


@compiled_in_order
def _share_out(webs: _Webs, values: Floats, parts: Floats, scratch: Floats, count: int) -> None:
    """Multiply `scratch[2]` by each web's sum, and find the part of it that holds each factor."""
    term, total, left = scratch[0], scratch[1], scratch[2]
    first = 0
    for web in range(len(webs.set_counts)):
        start, stop = webs.starts[web], webs.starts[web + 1]
        if stop == start + 1:
            for case in range(count):
                left[case] *= values[start, case]
                parts[start, case] = 1
            first += 1
            continue
        total.fill(0)
        parts[start:stop].fill(0)
        for _ in range(webs.set_counts[web]):
            factors = webs.factors[first : first + webs.risk_counts[web]]
            first += len(factors)
            term.fill(1)
            for factor in factors:
                for case in range(count):
                    term[case] *= values[factor, case]
            for factor in factors:
                for case in range(count):
                    parts[factor, case] += term[case]
            for case in range(count):
                total[case] += term[case]
        for case in range(count):
            left[case] *= total[case]
        for factor in range(start, stop):
            for case in range(count):
                parts[factor, case] /= total[case]
