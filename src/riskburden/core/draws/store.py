"""Draws in a scratch file, so that a step can reach any row while it holds only a few."""

import mmap
import tempfile
import threading
from pathlib import Path

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices, places_of
from riskburden.core.draws.storage import batches_of, draws_column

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
        is_drawn = positions >= 0
        values = np.empty((len(ids), 1 + self.draw_count))
        values[:, 0] = central
        values[~is_drawn] = central[~is_drawn, None]
        for batch in batches_of(np.flatnonzero(is_drawn), self.draw_count):
            values[batch, 1:] = self._read(positions[batch])
        return values

    def column(self, ids: Indices) -> pa.Array:
        positions = self._positions(ids)
        return draws_column(self._read(positions[positions >= 0]), positions >= 0)

    def _positions(self, ids: Indices) -> Indices:
        with self._lock:
            if self._index is None:
                self._added = [added := np.concatenate(self._added)]
                order = np.argsort(added)
                self._index = added[order], np.append(order, -1)
            known, positions = self._index
        return positions[places_of(ids, known)]

    def _read(self, positions: Indices) -> NDArray[np.float32]:
        row_bytes = 4 * self.draw_count
        if not len(positions) * row_bytes:
            return np.empty((len(positions), self.draw_count), dtype=np.float32)
        gaps = np.diff(np.sort(positions), prepend=-_BYTES_MAPPED_AT_ONCE) * row_bytes
        touched = int(np.minimum(gaps, row_bytes + _BYTES_MAPPED_AT_ONCE).sum())
        with self._lock:
            self._mapped_bytes += touched
            if self._mapping is None or self._mapped_bytes > _MOST_MAPPED_BYTES:
                mapped = mmap.mmap(self._file.fileno(), 0, access=mmap.ACCESS_READ)
                self._mapping = np.frombuffer(mapped, np.float32).reshape(-1, self.draw_count)
                self._mapped_bytes = touched
            mapping = self._mapping
        return mapping.take(positions, axis=0)
