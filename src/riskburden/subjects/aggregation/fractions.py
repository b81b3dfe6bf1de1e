"""The fraction of a cell that each quantity stands for: a risk, a group of risks, or a share."""

from collections.abc import Iterator

import numpy as np

from riskburden.core.arrays import Floats, Records, labels, split_by
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows
from riskburden.subjects.aggregation.mediation import entering, mediated_part, room
from riskburden.subjects.aggregation.shapley import shapley_shares

_CASES_IN_CACHE = 16_384


def joint_fractions(
    members: Records, flows: Records, store: DrawStore
) -> Iterator[tuple[int, Rows]]:
    """Yield each quantity of some rows of int_group_members, combined as 1 - (1 - a)(1 - b)..."""
    rooms = _rooms(flows, store) if len(flows) else None
    for rows in split_by(members, "summed_quantity_id", "fraction_id", "part", "least_paf"):
        pafs = store.realisations(rows["draws_id"], rows["least_paf"])
        if rooms:
            _hold(pafs, rows, rooms, store)
        parts = labels(rows["fraction_id"], rows["part"])
        _, first, counts = np.unique(parts, return_index=True, return_counts=True)
        joint = pafs if len(first) == len(rows) else pafs[first]
        for place in range(1, counts.max()):
            has_more = counts > place
            # This form keeps a small fraction's digits.
            joint[has_more] += pafs[first[has_more] + place] * (1 - joint[has_more])
        ids = rows["fraction_id"][first]
        if rows["part"].any():
            ids, starts = np.unique(ids, return_index=True)
            joint = np.add.reduceat(joint * rows["part_share"][first, None], starts)
        yield int(rows["summed_quantity_id"][0]), Rows(ids, joint)


def _rooms(flows: Records, store: DrawStore) -> Rows:
    flows = flows.take(np.lexsort([flows["paf"], flows["load_id"]]))
    ids, first = np.unique(flows["load_id"], return_index=True)
    sent = mediated_part(
        store.realisations(flows["draws_id"], flows["paf"]),
        store.realisations(flows["unmediated_draws_id"], flows["unmediated"]),
    )
    mediators = store.realisations(flows["mediator_draws_id"][first], flows["mediator_paf"][first])
    return Rows(ids, room(mediators, np.add.reduceat(sent, first)))


def _hold(pafs: Floats, members: Records, rooms: Rows, store: DrawStore) -> None:
    """Give back to each mediated risk what its mediators in the group have no room for."""
    mediated = np.flatnonzero([loads is not None for loads in members["load_ids"]])
    if len(mediated):
        rows = members[mediated]
        carried = np.array([rooms.at(np.sort(loads)).sum(axis=0) for loads in rows["load_ids"]])
        whole = store.realisations(rows["whole_draws_id"], rows["whole_paf"])
        pafs[mediated] = entering(whole, pafs[mediated], carried)


def shared_fractions(risks: Records, store: DrawStore) -> Iterator[tuple[int, Rows]]:
    """Yield each quantity of some rows of int_share_inputs, with its Shapley shares."""
    layouts = split_by(risks, "layout", "summed_quantity_id", "fraction_id")
    if not layouts:
        return
    risks, shares = np.concatenate(layouts), np.vstack([_shares(rows, store) for rows in layouts])
    for quantity in np.unique(risks["summed_quantity_id"]):
        rows = np.flatnonzero(risks["summed_quantity_id"] == quantity)
        rows = rows[np.argsort(risks["fraction_id"][rows])]
        yield int(quantity), Rows(risks["fraction_id"][rows], shares[rows])


def _shares(rows: Records, store: DrawStore) -> Floats:
    """Share out cells that have the same risks and links, given in the order of the risks."""
    quantities, first = np.unique(rows["summed_quantity_id"], return_index=True)
    mediates = np.array([np.isin(quantities, through) for through in rows["mediator_ids"][first]])
    whole = unmediated = store.realisations(rows["draws_id"], rows["paf"]).reshape(len(first), -1)
    if mediates.any():
        unmediated = store.realisations(rows["unmediated_draws_id"], rows["unmediated"])
        unmediated = unmediated.reshape(whole.shape)
    is_held = bool(rows["is_held"][0])
    for start in range(0, whole.shape[1], _CASES_IN_CACHE):
        cases = np.s_[:, start : start + _CASES_IN_CACHE]
        whole[cases] = shapley_shares(whole[cases], unmediated[cases], mediates, is_held)
    return whole.reshape(len(rows), -1)
