"""Keeping the columns of a large input on disk, where they still work as arrays.

Every check sees whole columns, so no result can depend on how a file was cut into blocks. Only the
column at work is in memory: the others lie in nameless files, mapped, which vanish with them.
"""

import ctypes
import gc
import mmap
import sys
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import IO, Any, TypeVar

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

Scalar = TypeVar("Scalar", bound=np.generic)
# How much of a file is read and parsed at once.
BLOCK_BYTES = 1 << 22
# A study that fits in this never touches the disk.
HELD_BYTES = 1 << 25
# Each map holds a file open, so many arrays share one.
_FILE_BYTES = 1 << 28
_PAGED_IN_BYTES = 1 << 25
# With each page that is asked for, the system brings in its neighbours.
_NEIGHBOURS_BYTES = 1 << 17
_ALIGNMENT = 64


class _Maps:
    """The mapped files of this process, and about how much of them has been read into memory."""

    def __init__(self) -> None:
        self._maps: list[tuple[weakref.ref[mmap.mmap], range]] = []
        self.paged_in = 0

    def add(self, mapped: mmap.mmap, address: int) -> None:
        entry = weakref.ref(mapped), range(address, address + len(mapped))
        self._maps = [*(each for each in self._maps if each[0]() is not None), entry]

    def alive(self) -> list[mmap.mmap]:
        return [mapped for link, _ in self._maps if (mapped := link()) is not None]

    def hold(self, array: NDArray[Any]) -> bool:
        return any(link() is not None and array.ctypes.data in span for link, span in self._maps)


class _Scratch:
    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self._held = 0
        self._file: IO[bytes] | None = None
        self._bytes, self._end = np.empty(0, np.uint8), 0

    def store(self, array: NDArray[Scalar]) -> NDArray[Scalar]:
        self._held += array.nbytes
        if self._held > HELD_BYTES:
            # With no room on disk, memory may still do.
            with suppress(OSError):
                return self._write(np.ascontiguousarray(array))
        return array

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._file = None

    def _write(self, array: NDArray[Scalar]) -> NDArray[Scalar]:
        if not self._file or self._end + array.nbytes > len(self._bytes):
            self._file = self._open(max(array.nbytes, _FILE_BYTES))
        start, left = self._end, array.reshape(-1).view(np.uint8).data
        # Written through the map, a full disk would end the process.
        self._file.seek(start)
        while left:
            left = left[self._file.write(left) :]
        self._end += array.nbytes + -array.nbytes % _ALIGNMENT
        return self._bytes[start : start + array.nbytes].view(array.dtype).reshape(array.shape)

    def _open(self, size: int) -> IO[bytes]:
        self.close()
        file = tempfile.TemporaryFile(buffering=0, dir=self.folder)  # noqa: SIM115
        file.truncate(size)
        mapped = mmap.mmap(file.fileno(), size)
        self._bytes, self._end = np.frombuffer(mapped, np.uint8), 0
        _MAPS.add(mapped, self._bytes.ctypes.data)
        return file


_MAPS = _Maps()
_SCRATCH: ContextVar[_Scratch | None] = ContextVar("scratch", default=None)


@contextmanager
def scratch_in(folder: Path | None) -> Iterator[None]:
    """Let `stored` write to this folder, or with none to the system's temporary one."""
    scratch = _Scratch(folder)
    token = _SCRATCH.set(scratch)
    try:
        yield
    finally:
        _SCRATCH.reset(token)
        scratch.close()


def blocks_at_once(column_count: int) -> int:
    """One block of a wide table would give each column a chunk too small to be worth its cost."""
    return min(column_count // 128 + 1, 8)


def scratch_file() -> IO[bytes]:
    scratch = _SCRATCH.get()
    folder = str(scratch.folder) if scratch and scratch.folder else None
    return tempfile.SpooledTemporaryFile(BLOCK_BYTES, dir=folder)


def stored(array: NDArray[Scalar]) -> NDArray[Scalar]:
    """Return an equal array, which lies on disk once the input has proven large."""
    scratch = _SCRATCH.get()
    if not scratch or not array.size or 0 in array.strides:
        return array
    note_use(array.nbytes)
    return array if _MAPS.hold(array) else scratch.store(array)


def stored_chunk(chunk: pa.Array) -> pa.Array:
    if pa.types.is_dictionary(chunk.type):
        codes, words = stored_chunk(chunk.indices), chunk.dictionary
        return pa.DictionaryArray.from_arrays(codes, words, ordered=chunk.type.ordered, safe=False)
    if not (pa.types.is_primitive(chunk.type) or chunk.type in (pa.string(), pa.large_string())):
        return chunk
    buffers = [
        each and pa.py_buffer(stored(np.frombuffer(each, np.uint8))) for each in chunk.buffers()
    ]
    return pa.Array.from_buffers(chunk.type, len(chunk), buffers, chunk.null_count, chunk.offset)


class Stored(dict[str, NDArray[Scalar]]):
    """Named columns, each of which is stored as it is set."""

    def __setitem__(self, name: str, column: NDArray[Scalar]) -> None:
        super().__setitem__(name, stored(column))


def note_use(size: int) -> None:
    """Count bytes that may have been read back from disk, and drop them all once they are many."""
    _MAPS.paged_in += size + _NEIGHBOURS_BYTES
    if _MAPS.paged_in > _PAGED_IN_BYTES:
        page_out()


def page_out() -> None:
    """Drop what has been read back from disk. Windows does that by itself, when memory is short."""
    _MAPS.paged_in = 0
    if sys.platform != "win32":
        for mapped in _MAPS.alive():
            mapped.madvise(mmap.MADV_DONTNEED)


def hand_back_memory() -> None:
    """Allocators keep what is freed for later, but later it is DuckDB that needs it."""
    if _MAPS.alive():
        gc.collect()
        page_out()
    pa.default_memory_pool().release_unused()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
