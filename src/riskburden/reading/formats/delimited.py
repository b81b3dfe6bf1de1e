"""CSV and its kin, with any of the usual separators."""

import csv
import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow.compute as pc

from riskburden.core.findings import UnreadableFileError, quoted
from riskburden.reading.chunks import chunks_of, filtered, text_bytes
from riskburden.reading.formats.csv_blocks import Body, read_body
from riskburden.reading.formats.documents import Document
from riskburden.reading.formats.encodings import Utf8Text
from riskburden.reading.formats.margins import drop_footnotes, frame
from riskburden.reading.grid import Grid
from riskburden.reading.header_search import Header, HeaderSearch
from riskburden.reading.limits import check_column_count

_SEPARATORS = ",;\t|"
_EXCEL_HINT = re.compile(rb'"?sep=([,;\t|])"?[,;]*(?:\r\n?|\n)', re.IGNORECASE)
_MARKUP = re.compile(rb"\s*<(\?xml|!doctype|html|table|meta|head)\b", re.IGNORECASE)
_HEAD_BYTES, HEAD_ROWS = 1_000_000, 200


def open_delimited(
    document: Document, table: str | None, search: HeaderSearch, encoding: str | None
) -> Grid:
    text = Utf8Text(document.open(), encoding)
    content, start, separators = text.head(2 * _HEAD_BYTES), 0, _SEPARATORS
    if hint := _EXCEL_HINT.match(content):
        # Excel does not show this line as a row.
        content, start, separators = content[hint.end() :], hint.end(), hint[1].decode()
    if _MARKUP.match(content):
        raise UnreadableFileError(
            "it is a web page or XML, not a table. Open it in Excel or the like, and save it as "
            ".xlsx or .csv."
        )
    separator, found, head, offset = _find_layout(content, separators, search)
    stacks = found.stacks(head)
    header = ["".join(stack) for stack in stacks]
    check_column_count(len(header))
    body = read_body(text.blocks(start + offset), separator, len(header))
    grid = Grid(document.name, np.arange(len(body.widths)) + len(head) + 1, len(head), separator)
    if text.warning:
        grid.note("warning", "encoding_assumed", text.warning)
    _check_quotes(grid, body, len(header))
    unnamed = [""] * (len(body.columns) - len(header))
    frame(grid, found.titles(head), [*stacks, *unnamed], body.columns)
    drop_footnotes(grid, table)
    _check_widths(grid, header, body)
    return grid


def _rows(lines: Iterable[str], separator: str) -> Any:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _find_layout(
    content: bytes, separators: str, search: HeaderSearch
) -> tuple[str, Header, list[list[str]], int]:
    """Return the separator, the header, the rows down to it, and where the data begin."""
    lines = content[:_HEAD_BYTES].splitlines(keepends=True)[:HEAD_ROWS]
    layouts = {}
    # All the separators that these lines lack would give the same rows.
    absent = [each for each in separators if not any(each.encode() in line for line in lines)]
    for separator in (each for each in separators if each not in absent[1:]):
        reader = _rows((line.decode(errors="replace") for line in lines), separator)
        rows, ends = [], []
        try:
            for row in reader:
                rows.append(row)
                ends.append(reader.line_num)
        except csv.Error:
            # The wrong separator, or a quote left open, makes one cell too long for the reader.
            pass
        if found := search.find(rows):
            offset = sum(map(len, lines[: ends[found.last]]))
            rank = found.score, len(rows[found.last])
            layouts[separator] = rank, found, rows[: found.last + 1], offset
    if not layouts:
        raise UnreadableFileError("it is empty, or has no header. Add a header row, or remove it.")
    best = max(layouts, key=lambda separator: layouts[separator][0])
    return best, *layouts[best][1:]


def _check_quotes(grid: Grid, body: Body, width: int) -> None:
    """Refuse a cell that has swallowed the rows below it, as a quote left open does."""
    swallowed = rf"[\r\n](?:[^\r\n]*[{grid.separator}]){{{min(width - 1, 5)}}}"
    for rows, chunk in (each for cells in body.columns for each in chunks_of(cells)):
        if text_bytes(chunk).min(initial=255) <= ord("\r"):
            at = pc.index(pc.match_substring_regex(chunk, swallowed), True).as_py()
            if at >= 0:
                raise UnreadableFileError(
                    f"in row {grid.row_numbers[rows][at]}, the cell {quoted(chunk[at])} runs over "
                    "several rows. Close its quote, or remove it."
                )


def _check_widths(grid: Grid, header: list[str], body: Body) -> None:
    if (body.widths == len(header)).all():
        return
    is_kept = np.zeros(len(body.widths), dtype=bool)
    is_kept[grid.row_numbers - (grid.header_row + 1)] = True
    widths = body.widths[is_kept]
    named = max(at for at, heading in enumerate(header, start=1) if heading.strip())
    too_long = widths > len(header)
    # Some programs end every row, but not the header, with a separator.
    if too_long.all() and (widths == widths[:1]).all():
        beyond = (filtered(cells, is_kept) for cells in body.columns[len(header) :])
        too_long[:] = any(len(text_bytes(c)) for cells in beyond for _, c in chunks_of(cells))
    for row in np.flatnonzero(too_long)[:1]:
        at = grid.row_numbers[row] - grid.header_row - 1
        text = grid.separator.join(cells[at].as_py() for cells in body.columns[: widths[row]])
        raise UnreadableFileError(
            f"row {grid.row_numbers[row]} ({quoted(text)}) has {widths[row]} values, but the "
            f"header in row {grid.header_row} has {len(header)}. Give every row one value for each "
            "column, and put quotes around any name or number that holds the separator."
        )
    if (too_short := widths < named).any():
        message = "the row has fewer values than the header, so its last columns are read as empty."
        grid.note("warning", "short_rows", message, grid.first_of(too_short))
