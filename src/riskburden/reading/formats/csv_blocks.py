"""Parsing delimited text a block at a time, with the same cells wherever the blocks end.

Arrow's parser is many times faster than Python's, but takes only rows of one width, and no space
before a quote. So a block that has other rows is mended first, and then goes to Arrow too.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
from numpy.typing import NDArray

from riskburden.core.arrays import Indices
from riskburden.core.findings import UnreadableFileError
from riskburden.reading import limits
from riskburden.reading.chunks import text_bytes
from riskburden.reading.scratch import blocks_at_once, stored, stored_chunk

Bytes = NDArray[np.uint8]
_QUOTE, _SPACE, _CR, _LF = b'" \r\n'
# Where rows are uneven too, a much shorter cell is already a sign of a quote left open.
_LONGEST_CELL, _LONGEST_AMONG_UNEVEN = 1 << 23, 1 << 17
_LONGEST_ROW = 1 << 26
_MOST_PADDING = 1 << 20
_TOO_LONG = "one of its cells is far too long. Look for a quote that is never closed."


@dataclass(frozen=True)
class Body:
    """The columns below a header, and the number of cells in each row."""

    columns: list[pa.ChunkedArray]
    widths: NDArray[np.int16]


def read_body(blocks: Iterable[bytes], separator: str, width: int) -> Body:
    parser = _Parser(separator, width)
    chunks: list[list[pa.Array]] = []
    widths = [np.empty(0, np.int16)]
    count = 0
    for text, quotes in _whole_rows(iter(blocks), blocks_at_once(width), ord(separator)):
        for cells, each in parser.parse(text, quotes):
            limits.check_row_count(count := count + len(each))
            chunks.append(list(map(stored_chunk, cells)))
            widths.append(stored(each))
    if parser.longest > (_LONGEST_AMONG_UNEVEN if parser.is_uneven else _LONGEST_CELL):
        raise UnreadableFileError(_TOO_LONG)
    empty = cache(lambda length: pa.repeat("", length))
    columns = [
        pa.chunked_array([c[at] if at < len(c) else empty(len(c[0])) for c in chunks], pa.string())
        for at in range(max([width, *map(len, chunks)]))
    ]
    return Body(columns, np.concatenate(widths))


def _whole_rows(
    blocks: Iterator[bytes], count: int, separator: int
) -> Iterator[tuple[Bytes, Indices]]:
    """Yield runs of rows, each ending in a line break, with the quotes that enclose their cells."""
    left = b""
    while some := list(islice(blocks, count)):
        text = b"".join([left, *some])
        quotes = _enclosing_quotes(text, separator)
        if end := _end_of_last_row(text, quotes):
            yield np.frombuffer(text, np.uint8, end), quotes[: np.searchsorted(quotes, end)]
        left = text[end:]
        if len(left) > _LONGEST_ROW:
            raise UnreadableFileError(_TOO_LONG)
    if left:
        text = left + b'"' * (len(_enclosing_quotes(left, separator)) % 2) + b"\n"
        yield np.frombuffer(text, np.uint8), _enclosing_quotes(text, separator)


def _end_of_last_row(text: bytes, quotes: Indices) -> int:
    stop = len(text)
    while True:
        feed = text.rfind(b"\n", 0, stop)
        # A return at the very end may be half of a CRLF.
        at = max(feed, text.rfind(b"\r", feed + 1, min(stop, len(text) - 1)))
        before = int(np.searchsorted(quotes, at))
        if before % 2 == 0:
            return at + 1
        stop = int(quotes[before - 1])


def _enclosing_quotes(text: bytes, separator: int) -> Indices:
    """Return the quotes that open and close cells, in turn. A doubled one does both."""
    if b'"' not in text:
        return np.empty(0, np.int64)
    data = np.frombuffer(text, np.uint8)
    quotes = np.flatnonzero(data == _QUOTE)
    starts = _before_spaces(data, quotes[::2])
    if (_begins_cell(data, starts, separator) | _follows_quote(data, quotes[::2])).all():
        return quotes
    # Within a cell that it does not begin, as in 5" nails, a quote is a letter like any other.
    may_open = _begins_cell(data, _before_spaces(data, quotes), separator)
    enclosing: list[int] = []
    for at, is_start in zip(quotes.tolist(), may_open.tolist(), strict=True):
        if is_start or len(enclosing) % 2 or (enclosing and enclosing[-1] == at - 1):
            enclosing.append(at)
    return np.array(enclosing, dtype=np.int64)


def _before_spaces(data: Bytes, positions: Indices) -> Indices:
    """Return each position moved back to the first of the spaces before it."""
    starts = positions.copy()
    moving = np.flatnonzero((positions > 0) & (data[positions - 1] == _SPACE))
    while len(moving):
        starts[moving] -= 1
        moving = moving[(starts[moving] > 0) & (data[starts[moving] - 1] == _SPACE)]
    return starts


def _begins_cell(data: Bytes, positions: Indices, separator: int) -> NDArray[np.bool_]:
    before = data[positions - 1]
    return np.asarray((positions == 0) | (before == separator) | (before == _LF) | (before == _CR))


def _follows_quote(data: Bytes, positions: Indices) -> NDArray[np.bool_]:
    return np.asarray(data[positions - 1] == _QUOTE)


def _outside(positions: Indices, quotes: Indices) -> Indices:
    return positions[np.searchsorted(quotes, positions) % 2 == 0] if len(quotes) else positions


class _Parser:
    def __init__(self, separator: str, width: int) -> None:
        self._separator, self._header_width = separator, width
        # The width of the last block's rows, if they had one, which the next is likely to share.
        self._likely_width: int | None = width
        self.is_uneven = False
        self.longest = 0

    def parse(
        self, data: Bytes, quotes: Indices
    ) -> Iterator[tuple[list[pa.Array], NDArray[np.int16]]]:
        """Yield the columns of some rows, and how many cells each row has."""
        data, quotes = self._without_spaces(data, quotes)
        if self._likely_width:
            try:
                cells = self._even(data, self._likely_width)
            except pa.ArrowInvalid:
                pass
            else:
                yield cells, np.full(len(cells[0]), len(cells), np.int16)
                return
        yield from self._uneven(data, quotes)

    def _without_spaces(self, data: Bytes, quotes: Indices) -> tuple[Bytes, Indices]:
        """Take out the spaces before each opening quote."""
        spaces = quotes[::2] - _before_spaces(data, quotes[::2])
        if not spaces.any():
            return data, quotes
        self.is_uneven = True
        removed = np.cumsum(spaces)
        positions = np.repeat(quotes[::2] - removed, spaces) + np.arange(removed[-1])
        return np.delete(data, positions), quotes - np.repeat(removed, 2)

    def _uneven(
        self, data: Bytes, quotes: Indices
    ) -> Iterator[tuple[list[pa.Array], NDArray[np.int16]]]:
        """Fill each row up to the widest with empty cells."""
        controls = np.flatnonzero(data <= _CR)
        breaks = _outside(controls[np.isin(data[controls], (_CR, _LF))], quotes)
        is_half = (data[breaks] == _LF) & (data[breaks - 1] == _CR) & (breaks > 0)
        ends = breaks[~is_half]
        starts = np.append(0, breaks[~np.append(is_half[1:], False)] + 1)
        separators = _outside(np.flatnonzero(data == ord(self._separator)), quotes)
        widths = np.diff(np.searchsorted(separators, starts)) + 1
        limits.check_column_count(widest := int(widths.max()))
        is_filled = ends > starts[:-1]
        self.is_uneven |= bool((widths[is_filled] != self._header_width).any())
        self._likely_width = widest if (widths[is_filled] == widest).all() else None
        if self._likely_width != self._header_width and not self.is_uneven:
            self._likely_width = self._header_width
        # One very wide row must not make all the others as wide.
        runs = [(0, len(widths))]
        while runs:
            first, stop = runs.pop()
            own = widths[first:stop]
            if (missing := own.max() - own).sum() > _MOST_PADDING:
                runs += [((first + stop) // 2, stop), (first, (first + stop) // 2)]
                continue
            at = np.repeat(ends[first:stop] - starts[first], missing)
            padded = np.insert(data[starts[first] : starts[stop]], at, ord(self._separator))
            yield self._even(padded, int(own.max())), own.astype(np.int16)

    def _even(self, data: Bytes, width: int) -> list[pa.Array]:
        # Arrow would take off a byte order mark, but only from the first row of a block.
        is_marked = bool(data[0] == 0xEF)
        data = np.insert(data, 0, _LF) if is_marked else data
        names = list(map(str, range(width)))
        table = pyarrow.csv.read_csv(
            pa.BufferReader(pa.py_buffer(data)),
            pyarrow.csv.ReadOptions(
                use_threads=False, block_size=len(data) + 1, column_names=names
            ),
            pyarrow.csv.ParseOptions(
                delimiter=self._separator, newlines_in_values=True, ignore_empty_lines=False
            ),
            # Guessed types would turn the code 007 into 7.
            pyarrow.csv.ConvertOptions(
                check_utf8=False, column_types=dict.fromkeys(names, pa.string())
            ),
        )
        columns = (c.chunk(0) if c.num_chunks == 1 else c.combine_chunks() for c in table.columns)
        return [self._tidied(cells[int(is_marked) :]) for cells in columns]

    def _tidied(self, cells: pa.Array) -> pa.Array:
        """Take off the spaces that begin a cell, and keep note of the longest."""
        text = text_bytes(cells)
        if text.min(initial=255) <= _SPACE and pc.starts_with(cells, " ").true_count:
            cells = pc.ascii_ltrim(cells, " ")
        is_long = len(text) > _LONGEST_AMONG_UNEVEN
        if is_long and pc.max(pc.binary_length(cells)).as_py() > _LONGEST_AMONG_UNEVEN:
            self.longest = max(self.longest, pc.max(pc.utf8_length(cells)).as_py())
        return cells
