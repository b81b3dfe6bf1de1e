"""Draws in a scratch file, so that a step can reach any row while it holds only a few."""

import tempfile
import threading
from pathlib import Path

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.draws.storage import draws_column


class DrawStore:
    """Rows of draws, found by id. An id that was never added is a certain value.

    The file is read rather than mapped, because mapped pages count as the process's memory.
    """

    def __init__(self, draw_count: int, folder: Path | None = None) -> None:
        self.draw_count = draw_count
        self._file = tempfile.TemporaryFile(dir=folder, buffering=0)  # noqa: SIM115
        self._added = [np.empty(0, dtype=np.int64)]
        self._index: tuple[Indices, Indices] | None = None
        self._lock = threading.Lock()

    def close(self) -> None:
        self._file.close()

    def add(self, ids: Indices, draws: NDArray[np.floating]) -> None:
        self._file.seek(0, 2)
        np.ascontiguousarray(draws, dtype=np.float32).tofile(self._file)
        self._added.append(np.array(ids))
        self._index = None

    def has(self, ids: Indices) -> Flags:
        return self._positions(ids) >= 0

    def realisations(self, ids: Indices, central: Floats) -> Floats:
        """Return a row for each id: its central value, and then its draws."""
        positions = self._positions(ids)
        is_drawn = positions >= 0
        values = np.empty((len(ids), 1 + self.draw_count))
        values[:, 0] = central
        values[~is_drawn] = central[~is_drawn, None]
        # In the file's order, neighbours come in one read.
        rows = np.flatnonzero(is_drawn)[np.argsort(positions[is_drawn])]
        with self._lock:
            draws = self._read(positions[rows])
        values[rows, 1:] = draws
        return values

    def column(self, ids: Indices) -> pa.Array:
        positions = self._positions(ids)
        return draws_column(self._read(positions[positions >= 0]), positions >= 0)

    def _positions(self, ids: Indices) -> Indices:
        if self._index is None:
            added = np.concatenate(self._added)
            order = np.argsort(added)
            self._index = np.append(added[order], np.iinfo(np.int64).max), np.append(order, -1)
        known, positions = self._index
        places = np.searchsorted(known, ids)
        return np.where(known[places] == ids, positions[places], -1)

    def _read(self, positions: Indices) -> NDArray[np.float32]:
        draws = np.empty((len(positions), self.draw_count), dtype=np.float32)
        starts = np.flatnonzero(np.diff(positions, prepend=-2) != 1).tolist()
        for start, stop in zip(starts, [*starts[1:], len(positions)], strict=False):
            self._file.seek(int(positions[start]) * 4 * self.draw_count)
            run = draws[start:stop]
            if self._file.readinto(run.data) != run.nbytes:
                raise OSError("The scratch file of draws is cut short. Is the disk full?")
        return draws
