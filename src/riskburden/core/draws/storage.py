"""Draws in the warehouse: one list of floats for each row, or null where the value is certain."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices, floats

DRAWS_TYPE = pa.large_list(pa.float32())
_DRAWS_PER_BATCH = 1_000_000


def rows_per_batch(draw_count: int) -> int:
    return max(_DRAWS_PER_BATCH // max(draw_count, 64), 1)


def batches_of(rows: Indices, draw_count: int) -> list[Indices]:
    step = rows_per_batch(draw_count)
    return [rows[start : start + step] for start in range(0, len(rows), step)]


def draws_column(draws: NDArray[np.floating], present: Flags) -> pa.Array:
    """Return a list column that has the rows of `draws` where `present`, and null elsewhere."""
    offsets = np.concatenate([[0], np.cumsum(present * draws.shape[1])])
    return pa.LargeListArray.from_arrays(
        offsets, draws.astype(np.float32, copy=False).ravel(), mask=pa.array(~present)
    )


def flatten_draws(column: pa.ChunkedArray) -> tuple[NDArray[np.float32], Indices]:
    """Return all the draws of a list column end to end, and how many each row has."""
    is_ready = column.num_chunks == 1 and column.type in (DRAWS_TYPE, pa.list_(pa.float32()))
    lists = column.chunk(0) if is_ready else column.cast(DRAWS_TYPE).combine_chunks()
    lengths = np.asarray(lists.value_lengths().fill_null(0), dtype=np.int64)
    return np.asarray(lists.flatten(), dtype=np.float32), lengths


@dataclass(frozen=True)
class Quantity:
    """A column of values with their draws. Realisation 0 is central, and n is the n-th draw."""

    central: Floats
    draws: NDArray[np.floating]
    # Where each row's draws begin in `draws`; -1 for a row that has none.
    starts: Indices

    @classmethod
    def from_table(cls, table: pa.Table, column: str) -> "Quantity":
        flat, lengths = flatten_draws(table[f"{column}_draws"])
        starts = np.where(lengths > 0, np.cumsum(lengths) - lengths, -1)
        return cls(floats(table, column), flat, starts)

    @property
    def is_uncertain(self) -> Flags:
        return self.starts >= 0

    def at(self, rows: Indices, realisations: Indices) -> Floats:
        """Return the values at pairs of row and realisation, which broadcast together."""
        starts = self.starts.take(rows)
        if starts.min(initial=0) >= 0 and realisations.min(initial=1) > 0:
            # `take` lets other threads run, where indexing would not.
            return self.draws.take(starts + (realisations - 1)).astype(np.float64)
        drawn = (starts >= 0) & (realisations > 0)
        if not drawn.any():
            return np.broadcast_to(self.central[rows], drawn.shape).copy()
        draws = self.draws[np.where(drawn, starts + realisations - 1, 0)]
        return np.where(drawn, draws, self.central[rows])

    def matrix(self, rows: Indices, draw_count: int) -> Floats:
        """Return every realisation of some rows, the central value first."""
        return self.at(rows[:, None], np.arange(draw_count + 1))
