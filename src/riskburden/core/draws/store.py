"""Draws in a scratch file, so that a step can reach any row while it holds only a few."""

import mmap
import tempfile
import threading
from pathlib import Path

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices, places_of
from riskburden.core.compiling import compiled_in_order
from riskburden.core.draws.storage import draws_column, rows_per_batch

_MOST_MAPPED_BYTES = 64_000_000
# To read one page, Linux maps this much around it.
_BYTES_MAPPED_AT_ONCE = 65_536


class DrawStore:
    """Rows of draws, found by id. An id that was never added is a certain value.

    The file is mapped, so that a thread gathers many rows without the interpreter's lock. Mapped
    pages count as the process's memory, so the mapping is dropped whenever it may have grown large.
    """

    def __init__(self, draw_count: int, folder: Path | None = None) -> None:
        self.draw_count = draw_count
        self._file = tempfile.TemporaryFile(dir=folder, buffering=0)  # noqa: SIM115
        self._added = [np.empty(0, dtype=np.int64)]
        self._index: tuple[Indices, Indices] | None = None
        self._mapping: NDArray[np.float32] | None = None
        self._mapped_bytes = 0
        self._lock = threading.Lock()

    def close(self) -> None:
        self._mapping = None
        self._file.close()

    def add(self, ids: Indices, draws: NDArray[np.floating]) -> None:
        self._file.seek(0, 2)
        np.ascontiguousarray(draws, dtype=np.float32).tofile(self._file)
        self._added.append(np.array(ids))
        self._index = self._mapping = None

    def has(self, ids: Indices) -> Flags:
        return self._positions(ids) >= 0

    def realisations(self, ids: Indices, central: Floats) -> Floats:
        """Return a row for each id: its central value, and then its draws."""
        positions = self._positions(ids)
        values, step = np.empty((len(ids), 1 + self.draw_count)), rows_per_batch(self.draw_count)
        values[:, 0] = central
        for start in range(0, len(ids), step):
            own = positions[start : start + step]
            _gather(self._mapped(own[own >= 0]), own, values[start : start + step])
        return values

    def column(self, ids: Indices) -> pa.Array:
        positions = self._positions(ids)
        drawn = positions[positions >= 0]
        draws = np.empty((len(drawn), 0), np.float32)
        if self.draw_count:
            draws = self._mapped(drawn).take(drawn, axis=0)
        return draws_column(draws, positions >= 0)

    def _positions(self, ids: Indices) -> Indices:
        with self._lock:
            if self._index is None:
                self._added = [added := np.concatenate(self._added)]
                order = np.argsort(added)
                self._index = added[order], np.append(order, -1)
            known, positions = self._index
        return positions[places_of(ids, known)]

    def _mapped(self, positions: Indices) -> NDArray[np.float32]:
        """Return all the rows, of which these are about to be read."""
        row_bytes = 4 * self.draw_count
        if not len(positions) * row_bytes:
            return np.frombuffer(b"", np.float32).reshape(0, self.draw_count)
        gaps = np.diff(np.sort(positions), prepend=-_BYTES_MAPPED_AT_ONCE) * row_bytes
        touched = int(np.minimum(gaps, row_bytes + _BYTES_MAPPED_AT_ONCE).sum())
        with self._lock:
            self._mapped_bytes += touched
            if self._mapping is None or self._mapped_bytes > _MOST_MAPPED_BYTES:
                mapped = mmap.mmap(self._file.fileno(), 0, access=mmap.ACCESS_READ)
                self._mapping = np.frombuffer(mapped, np.float32).reshape(-1, self.draw_count)
                self._mapped_bytes = touched
            return self._mapping


@compiled_in_order
def _gather(stored: NDArray[np.float32], positions: Indices, values: Floats) -> None:
    """Follow each row's central value with its draws, or with itself if it has none."""
    for row in range(len(values)):
        central, draws = values[row, 0], values[row, 1:]
        if positions[row] >= 0:
            own = stored[positions[row]]
            for draw in range(len(draws)):
                draws[draw] = own[draw]
        else:
            for draw in range(len(draws)):
                draws[draw] = central
