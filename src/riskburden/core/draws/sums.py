"""Weighted sums of rows of draws, as a table of terms states them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.sparse import csr_array

from riskburden.core.arrays import Floats, Indices, Records
from riskburden.core.draws.storage import rows_per_batch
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


@dataclass(frozen=True)
class Terms:
    """Each term adds a part, times a weight, to a sum."""

    sum_ids: Indices
    part_ids: Indices
    weights: Floats
    # A risk, its share and its scenarios have the same parts.
    _matrices: dict[bytes, tuple[Indices, csr_array]] = field(default_factory=dict)

    @classmethod
    def of(cls, terms: pd.DataFrame | Records) -> "Terms":
        sums, parts, weights = (np.array(terms[name]) for name in ("sum_id", "part_id", "weight"))
        return cls(sums, parts, weights)

    @classmethod
    def each_alone(cls, ids: Indices) -> "Terms":
        return cls(ids, ids, np.ones(len(ids)))

    def matrix(self, part_ids: Indices) -> tuple[Indices, csr_array]:
        """Return the sums that have any of these parts, and their weights."""
        known = self._matrices.get(key := part_ids.tobytes())
        if known is None:
            columns = np.searchsorted(part_ids, self.part_ids)
            is_given = np.append(part_ids, part_ids[-1:] - 1).take(columns) == self.part_ids
            ids, rows = np.unique(self.sum_ids[is_given], return_inverse=True)
            terms = (self.weights[is_given], (rows, columns[is_given]))
            known = self._matrices[key] = ids, csr_array(terms, (len(ids), len(part_ids)))
        return known

    def applied_to(self, parts: Rows) -> Rows:
        ids, matrix = self.matrix(parts.ids)
        return Rows(ids, matrix @ parts.values)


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
