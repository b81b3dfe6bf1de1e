"""The sums of the places that have been finished, for each place or group that holds them."""

import tempfile
import threading
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from riskburden.core.arrays import Indices
from riskburden.core.draws.sums import Rows


@dataclass(frozen=True)
class _Filed:
    ids: Indices
    shape: tuple[int, ...]
    offset: int


class RunningSums:
    """Rows for each whole and quantity. Those that `most_bytes` has no room for wait in a file."""

    def __init__(self, most_bytes: int, folder: Path | None) -> None:
        self._room = most_bytes
        self._sums: dict[int, dict[int, Rows | _Filed]] = defaultdict(dict)
        self._file = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        self._free_offsets: dict[tuple[int, ...], list[int]] = defaultdict(list)
        self._lock = threading.RLock()

    def close(self) -> None:
        self._file.close()

    def add(self, whole: int, quantity: int, rows: Rows) -> None:
        with self._lock:
            held = self.take(whole, quantity)
            if held and np.array_equal(held.ids, rows.ids):
                np.add(held.values, rows.values, out=held.values)
            else:
                held = held.plus(rows) if held else Rows(rows.ids, rows.values.copy())
            self._sums[whole][quantity] = self._kept(held)

    def take(self, whole: int, quantity: int) -> Rows | None:
        with self._lock:
            held = self._sums[whole].pop(quantity, None)
            if not isinstance(held, _Filed):
                self._room += held.values.nbytes if held else 0
                return held
            values = np.empty(held.shape)
            self._file.seek(held.offset)
            if self._file.readinto(values.data) != values.nbytes:
                raise OSError("The scratch file of sums is cut short. Is the disk full?")
            self._free_offsets[held.shape].append(held.offset)
            return Rows(held.ids, values)

    def row_counts(self, whole: int) -> dict[int, int]:
        """Return the quantities that a whole has, with their sizes."""
        return {quantity: len(held.ids) for quantity, held in self._sums.get(whole, {}).items()}

    def wholes(self) -> list[int]:
        return [whole for whole, quantities in self._sums.items() if quantities]

    def _kept(self, rows: Rows) -> Rows | _Filed:
        if rows.values.nbytes <= self._room or not rows.values.size:
            self._room -= rows.values.nbytes
            return rows
        free = self._free_offsets[rows.values.shape]
        offset = self._file.seek(free.pop()) if free else self._file.seek(0, 2)
        self._file.write(rows.values.data)
        return _Filed(rows.ids, rows.values.shape, offset)
