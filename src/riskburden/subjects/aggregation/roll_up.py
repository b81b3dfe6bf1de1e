"""Every total, summed within each draw and summarised at once.

It is int_attributable_totals, for the draws. Places come with children before their parent. So only
the running sums of one line of ancestors, and of one year's groups of places, are held, however
many places and years there are. A total's draws are stored only if int_kept_totals lists it.

Each thread takes a small place whole. A large place, or a parent, is taken alone, and the threads
share out its quantities.
"""

from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows
from riskburden.runtime.memory import python_bytes
from riskburden.runtime.threads import in_threads
from riskburden.subjects.aggregation.cells import BURDEN, Drawing, LocationYear, OwnCells
from riskburden.subjects.aggregation.results import Summaries, handing_on, summarised, taken_over
from riskburden.subjects.aggregation.running_sums import RunningSums
from riskburden.subjects.aggregation.totals import Totals

# The running sums may take this share of Python's memory, and the work in hand the rest.
_RUNNING_SHARE = 0.5
_LARGEST_SMALL_PLACE = 1 / 3


@dataclass(frozen=True)
class _Summed:
    """Some quantities that are equal, with their summaries, and any values that a whole needs."""

    quantities: list[int]
    values: Rows | None
    summaries: list[Summaries]


def roll_up(
    runs: Iterable[tuple[DrawStore, Iterable[LocationYear]]],
    folder: Path | None,
    drawing: Drawing,
    handed_on: Iterable[pa.Table] = (),
) -> Iterator[pa.RecordBatch]:
    """Yield the rows of int_draw_sums, for runs of places that each come with their draws.

    `handed_on` holds the rows that other shards left. Scratch files go in `folder`.
    """
    with closing(RunningSums(int(_RUNNING_SHARE * python_bytes()), folder)) as running:
        for table in handed_on:
            for whole, quantity, rows in taken_over(table):
                running.add(whole, quantity, rows)
        for store, places in runs:
            yield from _rows_of(places, store, drawing, running)
        # What is left is this shard's part of groups that another shard completes.
        for whole in running.wholes():
            for quantity in running.row_counts(whole):
                if left := running.take(whole, quantity):
                    yield handing_on(whole, quantity, left)


def _rows_of(
    places: Iterable[LocationYear], store: DrawStore, drawing: Drawing, running: RunningSums
) -> Iterator[pa.RecordBatch]:
    rows_in_hand = (1 - _RUNNING_SHARE) * python_bytes() / (8 + 8 * store.draw_count)

    def share_of_memory(place: LocationYear) -> float:
        tables = place.cells, place.cells, place.products, place.members, place.shares
        return sum(map(len, tables)) / rows_in_hand

    def is_small(place: LocationYear) -> bool:
        return not place.has_children and share_of_memory(place) <= _LARGEST_SMALL_PLACE

    def summed(place: LocationYear) -> Iterator[_Summed]:
        return _summed(place, OwnCells(place, store, drawing), running, rows_in_hand)

    def if_small(place: LocationYear) -> tuple[LocationYear, list[_Summed], list[pa.RecordBatch]]:
        parts = list(summed(place)) if is_small(place) else []
        summaries = [each for part in parts for each in part.summaries]
        return place, parts, summarised(place.location_year_id, summaries)

    for place, parts, batches in in_threads(
        if_small, places, lambda place: min(share_of_memory(place), _LARGEST_SMALL_PLACE)
    ):
        yield from batches
        for part in parts or summed(place):
            if not parts:
                yield from summarised(place.location_year_id, part.summaries)
            yield from _passed_up(place, part, running)


def _summed(
    place: LocationYear, cells: OwnCells, running: RunningSums, rows_in_hand: float
) -> Iterator[_Summed]:
    def with_children(quantity: int, own: Rows | None) -> Rows:
        below = running.take(place.location_year_id, quantity) if place.has_children else None
        values = own.plus(below) if own and len(own.ids) and below else below or own
        assert values is not None
        return values

    groups, row_counts = cells.equal_quantities(), {}
    if place.has_children:
        row_counts = running.row_counts(place.location_year_id)
        groups = [[each] for each in sorted({*cells.quantities, *row_counts} - {BURDEN})]
    burden = with_children(BURDEN, cells.burden)
    totals = Totals(place, burden, cells.burden)

    def work(quantities: list[int]) -> _Summed:
        first = quantities[0]
        own: Rows | None = cells.burden
        values = burden
        if first != BURDEN:
            own = cells.values(first) if first in cells.quantities else None
            values = with_children(first, own)
        summaries = totals.summaries(quantities, values, own, cells.reported)
        is_part = place.parent_id or len(place.group_ids)
        return _Summed(quantities, values if is_part else None, list(summaries))

    def share_of_memory(quantities: list[int]) -> float:
        return (cells.row_count(quantities[0]) + row_counts.get(quantities[0], 0)) / rows_in_hand

    return in_threads(work, [[BURDEN], *groups], share_of_memory)


def _passed_up(
    place: LocationYear, part: _Summed, running: RunningSums
) -> Iterator[pa.RecordBatch]:
    if part.values is None:
        return
    wholes = [int(group_id) for group_id in place.group_ids]
    if place.parent_id and not place.is_handed_on:
        wholes.append(place.parent_id)
    for quantity in part.quantities:
        if place.is_handed_on:
            yield handing_on(place.parent_id, quantity, part.values)
        for whole in wholes:
            running.add(whole, quantity, part.values)
