"""Working through an Arrow column a chunk at a time, so that little of it is in memory at once."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Flags, Indices
from riskburden.reading.scratch import note_use, stored_chunk

Cells: TypeAlias = pa.Array | pa.ChunkedArray
_CHUNK_ROWS = 1 << 18


def chunks_of(cells: Cells) -> Iterator[tuple[slice, pa.Array]]:
    """Yield each chunk with its rows. Even an empty column has one."""
    chunks = cells.chunks if isinstance(cells, pa.ChunkedArray) else [cells]
    start = 0
    for whole in chunks or [pa.array([], cells.type)]:
        for offset in range(0, max(len(whole), 1), _CHUNK_ROWS):
            chunk = whole.slice(offset, _CHUNK_ROWS)
            yield slice(start, start + len(chunk)), chunk
            start += len(chunk)
            note_use(chunk.nbytes)


def joined(chunks: Iterable[pa.Array]) -> pa.ChunkedArray:
    return pa.chunked_array(list(map(stored_chunk, chunks)))


def mapped(function: Callable[[pa.Array], pa.Array], cells: Cells) -> pa.ChunkedArray:
    return joined(function(chunk) for _, chunk in chunks_of(cells))


def flagged(test: Callable[[pa.Array], pa.Array], cells: Cells) -> Flags:
    """Return where a test holds. Null is no."""
    flags = np.zeros(len(cells), dtype=bool)
    for rows, chunk in chunks_of(cells):
        if (found := test(chunk)).true_count:
            flags[rows] = found.fill_null(False)
    return flags


def filtered(cells: Cells, is_kept: Flags) -> pa.ChunkedArray:
    return joined(
        chunk if is_kept[rows].all() else chunk.filter(is_kept[rows])
        for rows, chunk in chunks_of(cells)
    )


def taken(cells: Cells, rows: Indices) -> pa.ChunkedArray:
    # One array of Arrow's plain strings holds no more than 2 GB.
    whole = cells.cast(pa.large_string()) if cells.type == pa.string() else cells
    whole = whole.combine_chunks() if isinstance(whole, pa.ChunkedArray) else whole
    return mapped(lambda some: whole.take(some).cast(cells.type), pa.array(rows, pa.int64()))


def text_bytes(chunk: pa.Array) -> np.ndarray[tuple[int], np.dtype[np.uint8]]:
    """Return the bytes of a chunk of strings, end to end."""
    _, offsets, data = chunk.buffers()
    if not len(chunk) or not data:
        return np.empty(0, np.uint8)
    ends = np.frombuffer(offsets, np.int32, len(chunk) + 1, 4 * chunk.offset)
    return np.frombuffer(data, np.uint8)[ends[0] : ends[-1]]
