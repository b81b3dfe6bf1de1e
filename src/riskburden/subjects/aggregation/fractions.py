"""The fraction of a cell that each quantity stands for: a risk, a group of risks, or a share."""

from collections import deque
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from riskburden.core.arrays import Floats, Indices, Records, run_starts
from riskburden.core.compiling import compiled_in_order
from riskburden.core.draws.storage import rows_per_batch
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows
from riskburden.runtime.warehouse import batches_in_threads
from riskburden.subjects.aggregation.mediation import entering, mediated_part, room
from riskburden.subjects.aggregation.shapley import shapley_shares


def joint_fractions(members: Records, rooms: Rows | None, store: DrawStore) -> Rows:
    """Combine one quantity's rows of int_group_members as 1 - (1 - a)(1 - b)...

    They come in the order of their fraction and part.
    """
    pafs = store.realisations(members["draws_id"], members["least_paf"])
    if rooms:
        _hold(pafs, members, rooms, store)
    first = run_starts(members["fraction_id"], members["part"])
    counts = np.diff(first, append=len(members))
    joint = pafs
    if len(first) < len(members):
        joint = np.empty((len(first), pafs.shape[1]))
        _combine(pafs, first, counts, joint)
    ids = members["fraction_id"][first]
    if members["part"].any():
        ids, starts = np.unique(ids, return_index=True)
        joint = np.add.reduceat(joint * members["part_share"][first, None], starts)
    return Rows(ids, joint)


@compiled_in_order
def _combine(pafs: Floats, first: Indices, counts: Indices, joint: Floats) -> None:
    for row in range(len(joint)):
        for column in range(joint.shape[1]):
            joint[row, column] = pafs[first[row], column]
        for member in range(first[row] + 1, first[row] + counts[row]):
            for column in range(joint.shape[1]):
                # This form keeps a small fraction's digits.
                joint[row, column] += pafs[member, column] * (1 - joint[row, column])


def mediators_rooms(flows: Records, store: DrawStore) -> Rows:
    """Return the share that each load's mediator can carry, from rows of int_mediated_flows."""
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


def shared_fractions(risks: Records, store: DrawStore) -> dict[int, Rows]:
    """Return the Shapley shares of each quantity of some rows of int_share_inputs."""
    risks = risks.take(np.lexsort([risks["fraction_id"], risks["summed_quantity_id"]]))
    shares = np.empty((len(risks), 1 + store.draw_count))

    def share_out(places: Indices) -> None:
        shares[places.ravel()] = _shares(risks.take(places), store)

    deque(batches_in_threads(share_out, _alike_cells(risks, store.draw_count)), maxlen=0)
    starts = run_starts(risks["summed_quantity_id"]).tolist()
    return {
        int(risks["summed_quantity_id"][start]): Rows(
            risks["fraction_id"][start:stop], shares[start:stop]
        )
        for start, stop in pairwise([*starts, len(risks)])
    }


def _alike_cells(risks: Records, draw_count: int) -> Iterator[Indices]:
    """Yield places in `risks`, by risk and cell, for cells that have the same risks and links."""
    order = np.argsort(risks["layout"], kind="stable")
    for places in np.split(order, run_starts(risks["layout"][order]))[1:]:
        by_risk = places.reshape(len(run_starts(risks["summed_quantity_id"][places])), -1)
        step = max(rows_per_batch(draw_count) // len(by_risk), 1)
        yield from (by_risk[:, start : start + step] for start in range(0, by_risk.shape[1], step))


def _shares(cells: Records, store: DrawStore) -> Floats:
    quantities, rows = cells["summed_quantity_id"][:, 0].tolist(), cells.ravel()
    mediators = [set(ids.tolist()) for ids in cells["mediator_ids"][:, 0]]
    mediates = np.array([[other in own for other in quantities] for own in mediators])
    whole = unmediated = store.realisations(rows["draws_id"], rows["paf"]).reshape(len(cells), -1)
    if mediates.any():
        unmediated = store.realisations(rows["unmediated_draws_id"], rows["unmediated"])
        unmediated = unmediated.reshape(whole.shape)
    shares = shapley_shares(whole, unmediated, mediates, bool(rows["is_held"][0]))
    return shares.reshape(len(rows), -1)
