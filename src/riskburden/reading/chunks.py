"""Working through an Arrow column a chunk at a time, so that little of it is in memory at once."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Indices
from riskburden.reading.scratch import note_use, stored_chunk

Cells: TypeAlias = pa.Array | pa.ChunkedArray
CHUNK_ROWS = 1 << 17


def chunks_of(cells: Cells) -> Iterator[tuple[slice, pa.Array]]:
    """Yield each chunk with its rows. Even an empty column has one."""
    chunks = cells.chunks if isinstance(cells, pa.ChunkedArray) else [cells]
    start = 0
    for whole in chunks or [pa.array([], cells.type)]:
        for offset in range(0, max(len(whole), 1), CHUNK_ROWS):
            chunk = whole.slice(offset, CHUNK_ROWS)
            yield slice(start, start + len(chunk)), chunk
            start += len(chunk)
            note_use(chunk.nbytes)


def row_blocks(length: int) -> Iterator[slice]:
    """Cut the rows of NumPy columns into parts, for work that takes each row by itself."""
    for start in range(0, length, CHUNK_ROWS):
        yield slice(start, start + CHUNK_ROWS)
        note_use(16 * min(length - start, CHUNK_ROWS))


def per_row(function: Callable[..., NDArray[Any]], *columns: NDArray[Any]) -> NDArray[Any]:
    """Apply a function that takes each row by itself, without its steps being as long as all."""
    result = np.empty(len(columns[0]), function(*(column[:0] for column in columns)).dtype)
    for rows in row_blocks(len(result)):
        result[rows] = function(*(column[rows] for column in columns))
    return result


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
    return pa.chunked_array(
        [
            chunk if is_kept[rows].all() else stored_chunk(chunk.filter(is_kept[rows]))
            for rows, chunk in chunks_of(cells)
        ]
    )


def taken(cells: Cells, rows: Indices) -> pa.ChunkedArray:
    # One array of Arrow's plain strings holds no more than 2 GB.
    whole = cells.cast(pa.large_string()) if cells.type == pa.string() else cells
    whole = whole.combine_chunks() if isinstance(whole, pa.ChunkedArray) else whole
    return mapped(lambda some: whole.take(some).cast(cells.type), pa.array(rows, pa.int64()))


def text_bytes(chunk: pa.Array) -> NDArray[np.uint8]:
    """Return the bytes of a chunk of strings, end to end."""
    _, offsets, data = chunk.buffers()
    if not len(chunk) or not data:
        return np.empty(0, np.uint8)
    ends = np.frombuffer(offsets, np.int32, len(chunk) + 1, 4 * chunk.offset)
    return np.frombuffer(data, np.uint8)[ends[0] : ends[-1]]
