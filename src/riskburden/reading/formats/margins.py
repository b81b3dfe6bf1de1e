"""Telling a table from what people put around it: titles, blank rows and footnotes."""

import re
from collections.abc import Sequence

import numpy as np

from riskburden.core.arrays import Flags
from riskburden.core.findings import Severity, quoted
from riskburden.reading.cells import Cells, trimmed
from riskburden.reading.grid import Grid
from riskburden.reading.headers import is_comment

_LONGEST_FOOTER = 50
_LABELLED_NOTE = re.compile(
    r"(data )?(sources?|notes?|footnotes?|citation|quelle|fuente|fonte|nota|last updated?)\s*:",
    re.IGNORECASE,
)
_NOTE_MARKS = ("#", "*", "\u2020", "\u2021", "\u00a9")
_NUMBER = re.compile(r"[-+]?[\d.,]+%?")
_UNIT_WORDS = re.compile(
    r"thousand|million|'000|\b1[, ]?000|\b000s|per 1|per ?cent|%|\brates?\b", re.IGNORECASE
)
# In these a row may hold a name and nothing else, so a lone cell is not taken for a footnote.
_LISTS_OF_NAMES = ("locations", "causes", "risks", "age_groups")


def frame(
    grid: Grid, titles: Sequence[Sequence[str]], header: Sequence[str], body: Sequence[Cells]
) -> None:
    """Fill a grid with a header's columns, leaving out the rows and columns that are blank."""
    for number, row in enumerate(titles, start=1):
        filled = [cell for cell in row if cell.strip()]
        if filled and not is_comment(filled):
            _note_margin(grid, number, filled, "above the header is taken for a title")
    for position, (heading, cells) in enumerate(zip(header, body, strict=True), start=1):
        if heading.strip():
            grid.add(heading, cells)
        elif trimmed(cells).null_count < len(cells):
            grid.add(f"(no name, position {position})", cells)
    blank = np.arange(len(grid))
    for cells in grid.columns.values():
        if len(blank):
            candidates = cells if len(blank) == len(cells) else cells.take(blank)
            blank = blank[np.asarray(trimmed(candidates).is_null())]
    grid.keep(~np.isin(np.arange(len(grid)), blank))


def drop_footnotes(grid: Grid, table: str | None) -> None:
    """Take off the rows at the end that are notes. A row that may be damaged data stays."""
    is_kept: Flags = np.ones(len(grid), dtype=bool)
    for row in reversed(range(len(grid))[-_LONGEST_FOOTER:]):
        cells = {name: trimmed(column[row : row + 1])[0] for name, column in grid.columns.items()}
        filled = {name: cell.as_py() for name, cell in cells.items() if cell.is_valid}
        if not _is_note(grid, row, filled, table):
            break
        is_kept[row] = False
        verdict = "below the table is taken for a footnote"
        _note_margin(grid, grid.row_numbers[row], list(filled.values()), verdict)
    grid.keep(is_kept)


def _is_note(grid: Grid, row: int, filled: dict[str, str], table: str | None) -> bool:
    column, first = next(iter(filled.items()))
    if _LABELLED_NOTE.match(first):
        return True
    if any(map(_NUMBER.fullmatch, filled.values())):
        return False
    is_marked = first.startswith(_NOTE_MARKS)
    if table in _LISTS_OF_NAMES or len(filled) == len(grid.columns):
        return is_marked and len(filled) == 1 and " " in first
    is_prose = len(filled) == 1 and (" " in first or "://" in first)
    return is_marked or (
        is_prose and first not in trimmed(grid.columns[column][:row]).unique().tolist()
    )


def _note_margin(grid: Grid, number: int, filled: Sequence[str], verdict: str) -> None:
    text = " ".join(filled)
    message = f"{quoted(text)} {verdict}, and is not read."
    severity: Severity = "info"
    if _UNIT_WORDS.search(text):
        severity = "warning"
        message += " If it gives the numbers another unit, scale them in mapping.yml."
    elif len(filled) > 2:
        severity = "warning"
    grid.note(severity, "text_around_table", message, f", row {number}")
