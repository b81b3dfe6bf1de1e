"""Weighted sums of rows of draws, as a table of terms states them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats, Indices, places_of
from riskburden.core.compiling import compiled_in_order
from riskburden.core.draws.storage import batches_of, rows_per_batch
from riskburden.core.draws.store import DrawStore


@dataclass(frozen=True)
class Rows:
    """Rows of values, in the order of their ids."""

    ids: Indices
    values: Floats

    def at(self, ids: Indices) -> Floats:
        return self.values[np.searchsorted(self.ids, ids)]

    def plus(self, other: "Rows") -> "Rows":
        if np.array_equal(self.ids, other.ids):
            return Rows(self.ids, self.values + other.values)
        ids = np.union1d(self.ids, other.ids)
        values = np.zeros((len(ids), self.values.shape[1]))
        for rows in (self, other):
            values[np.searchsorted(ids, rows.ids)] += rows.values
        return Rows(ids, values)


class Sums(NamedTuple):
    """Sums that have yet to be added up. The terms of the n-th run from `starts[n]` to the next."""

    ids: Indices
    starts: Indices
    # Each term's row, counted through `parts` and on through `more_parts`.
    rows: Indices
    weights: Floats
    parts: Floats
    more_parts: Floats

    @classmethod
    def each_alone(cls, parts: Rows) -> "Sums":
        starts, values = np.arange(len(parts.ids) + 1), parts.values
        return cls(parts.ids, starts, starts[:-1], np.ones(len(values)), values, values[:0])

    def added_up(self, chosen: Indices) -> Floats:
        values = np.empty((len(chosen), self.parts.shape[1]))
        _add_all(self, chosen, values)
        return values

    def add_in_place(self) -> None:
        """Replace each part by the sum with its id. One that changes must be in no other sum."""
        chosen = np.flatnonzero(self.lone_rows() != np.arange(len(self.ids)))
        for batch in batches_of(chosen, self.parts.shape[1]):
            self.parts[batch] = self.added_up(batch)

    def lone_rows(self) -> Indices:
        """Return the row that each sum merely repeats, or -1."""
        first = self.starts[:-1]
        is_lone = (self.starts[1:] == first + 1) & (self.weights[first] == 1)
        return np.where(is_lone, self.rows[first], -1)


@compiled_in_order
def add_up(sums: Sums, place: int, total: Floats) -> Floats:
    """Return one of the sums: the part that it merely repeats, or else `total`, filled with it."""
    term, stop, weights = sums.starts[place], sums.starts[place + 1], sums.weights
    a, weight_a = _part(sums, term), weights[term]
    term += 1
    if term == stop and weight_a == 1:
        return a
    if term == stop:
        for column in range(len(total)):
            total[column] = weight_a * a[column]
        return total
    b, weight_b = _part(sums, term), weights[term]
    for column in range(len(total)):
        total[column] = weight_a * a[column] + weight_b * b[column]
    term += 1
    # Taking terms in fours halves the reading and writing.
    while term + 4 <= stop:
        a, weight_a = _part(sums, term), weights[term]
        b, weight_b = _part(sums, term + 1), weights[term + 1]
        c, weight_c = _part(sums, term + 2), weights[term + 2]
        d, weight_d = _part(sums, term + 3), weights[term + 3]
        for column in range(len(total)):
            so_far = total[column] + weight_a * a[column] + weight_b * b[column]
            total[column] = so_far + weight_c * c[column] + weight_d * d[column]
        term += 4
    for last in range(term, stop):
        a, weight_a = _part(sums, last), weights[last]
        for column in range(len(total)):
            total[column] += weight_a * a[column]
    return total


@compiled_in_order
def _part(sums: Sums, term: int) -> Floats:
    row, count = sums.rows[term], len(sums.parts)
    part: Floats = sums.parts[row] if row < count else sums.more_parts[row - count]
    return part


@compiled_in_order
def _add_all(sums: Sums, chosen: Indices, values: Floats) -> None:
    for row in range(len(chosen)):
        own = values[row]
        total = add_up(sums, chosen[row], own)
        if total.ctypes.data != own.ctypes.data:
            for column in range(len(own)):
                own[column] = total[column]


class Terms:
    """Each term adds a part, times a weight, to a sum."""

    def __init__(self, sum_ids: Indices, part_ids: Indices, weights: Floats) -> None:
        self.sum_ids, sums = _numbered(sum_ids)
        self.part_ids, parts = _numbered(part_ids)
        # The last digit of a sum depends on the order of its terms.
        order = np.argsort(sums * len(self.part_ids) + parts, kind="stable")
        self.sums, self.parts = sums[order], parts[order]
        self.weights = np.asarray(weights, dtype=np.float64)[order]

    @classmethod
    def of(cls, terms: pd.DataFrame | pa.Table) -> "Terms":
        return cls(*(np.asarray(terms[name]) for name in ("sum_id", "part_id", "weight")))

    def sums_of(self, parts: Rows) -> Sums:
        """Return the sums that have any of these parts."""
        values = np.require(parts.values, np.float64, ["C", "W"])
        return self._sums(places_of(self.part_ids, parts.ids), values, values[:0])

    def sums_of_sums(self, inner: Sums) -> Sums:
        """Add up `inner`, but for those that repeat a part, and return the sums of the results."""
        rows = inner.lone_rows()
        added = np.flatnonzero(rows < 0)
        rows[added] = len(inner.parts) + np.arange(len(added))
        part_rows = np.append(rows, -1)[places_of(self.part_ids, inner.ids)]
        return self._sums(part_rows, inner.parts, inner.added_up(added))

    def applied_to(self, parts: Rows) -> Rows:
        sums = self.sums_of(parts)
        return Rows(sums.ids, sums.added_up(np.arange(len(sums.ids))))

    def _sums(self, part_rows: Indices, parts: Floats, more_parts: Floats) -> Sums:
        rows = part_rows[self.parts]
        given = np.flatnonzero(rows >= 0)
        counts = np.bincount(self.sums[given], minlength=len(self.sum_ids))
        has_terms = counts > 0
        starts = np.append(0, counts[has_terms].cumsum())
        return Sums(
            self.sum_ids[has_terms], starts, rows[given], self.weights[given], parts, more_parts
        )


def _numbered(ids: Indices) -> tuple[Indices, Indices]:
    """Return the distinct ids, and each one's place among them. Close ids need no sorting."""
    ids = np.asarray(ids, dtype=np.int64)
    if not len(ids) or int(ids.max()) - int(least := ids.min()) > 8 * len(ids):
        places, distinct = pd.factorize(ids, sort=True)
        return distinct, places
    is_used = np.bincount(ids - least) > 0
    return least + np.flatnonzero(is_used), (is_used.cumsum() - 1)[ids - least]


def whole_sums(terms: pd.DataFrame, draw_count: int) -> Iterator[pd.DataFrame]:
    """Cut terms into batches, never inside a sum."""
    terms = terms.sort_values("sum_id", kind="stable")
    first_terms = np.searchsorted(terms["sum_id"], terms["sum_id"])
    for _, batch in terms.groupby(first_terms // rows_per_batch(draw_count)):
        yield batch


def stored_sums(terms: pd.DataFrame, store: DrawStore) -> Rows:
    """Add up parts that have a `part_value`, and their draws in the store, a batch at a time."""
    total = Rows(np.empty(0, dtype=np.int64), np.empty((0, 1 + store.draw_count)))
    step = 2 * rows_per_batch(store.draw_count)
    for start in range(0, len(terms), step):
        batch = terms.iloc[start : start + step]
        ids, first = np.unique(batch["part_id"], return_index=True)
        parts = Rows(ids, store.realisations(ids, batch["part_value"].to_numpy()[first]))
        sums = Terms.of(batch).applied_to(parts)
        total = total.plus(sums) if start else sums
    return total
