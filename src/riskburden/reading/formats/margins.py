"""Telling a table from what people put around it: titles, blank rows and footnotes."""

import re
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from riskburden.core.arrays import Flags
from riskburden.core.findings import Severity, UnreadableFileError, quoted
from riskburden.reading.cells import Cells, Text, are_blank, trimmed
from riskburden.reading.grid import Grid
from riskburden.reading.headers import is_comment

_LONGEST_FOOTER = 50
_NO_NAME = "(no name, position "
_RULE = re.compile("---$|Dataset: ")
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
    grid: Grid,
    titles: Sequence[Sequence[str]],
    header: Sequence[str | tuple[str, ...]],
    body: Sequence[Cells],
) -> None:
    """Fill a grid with a header's columns, leaving out the rows and columns that are blank."""
    grid.titles = titles
    for number, row in enumerate(titles, start=1):
        filled = [cell for cell in row if cell.strip()]
        if filled and not is_comment(filled):
            _note_margin(grid, number, filled, "above the header is taken for a title")
    for position, (stack, cells) in enumerate(zip(header, body, strict=True)):
        heading = stack if isinstance(stack, str) else " ".join(filter(None, stack))
        if heading.strip() or not are_blank([cells], len(cells)).all():
            column = grid.add(heading.strip() or f"{_NO_NAME}{position + 1})", cells)
            grid.positions[column] = position
            if not isinstance(stack, str) and len(stack) > 1:
                grid.stacks[column] = stack
    grid.keep(~are_blank(grid.columns.values(), len(grid)))


def drop_footnotes(grid: Grid, table: str | None) -> None:
    """Take off the rows at the end that are notes. A row that may be damaged data stays."""
    _take_ruled_notes(grid)
    is_kept: Flags = np.ones(len(grid), dtype=bool)
    text_of = cache(lambda column: Text.of(grid.columns[column]))
    for row in reversed(range(len(grid))[-_LONGEST_FOOTER:]):
        cells = {name: trimmed(column[row : row + 1])[0] for name, column in grid.columns.items()}
        filled = {name: cell.as_py() for name, cell in cells.items() if cell.is_valid}
        if not _is_note(grid, row, filled, table, text_of):
            break
        is_kept[row] = False
        verdict = "below the table is taken for a footnote"
        _note_margin(grid, grid.row_numbers[row], list(filled.values()), verdict)
    grid.keep(is_kept)


def _take_ruled_notes(grid: Grid) -> None:
    """Move the notes that CDC WONDER puts below a rule, in its first column, to the footer."""
    first = next(iter(grid.columns), "")
    if first != "notes" or first in grid.repeated:
        return
    is_rule = Text.of(grid.columns[first]).where(_RULE.match)
    if not is_rule.any():
        return
    start = int(np.argmax(is_rule))
    rows = list(zip(*(trimmed(c[start:]).to_pylist() for c in grid.columns.values()), strict=True))
    for number, row in zip(grid.row_numbers[start:], rows, strict=True):
        if row[0] in (None, "Total"):
            raise UnreadableFileError(
                f"row {number} holds data below the notes that begin in row "
                f"{grid.row_numbers[start]}. Keep each export in a file of its own."
            )
    grid.footer = [f"{grid.separator} ".join(filter(None, row)) for row in rows]
    grid.keep(np.arange(len(grid)) < start)
    for column, heading in list(grid.headers.items()):
        if heading.startswith(_NO_NAME) and are_blank([grid.columns[column]], len(grid)).all():
            grid.drop(column)


def _is_note(
    grid: Grid, row: int, filled: dict[str, str], table: str | None, text_of: Callable[[str], Text]
) -> bool:
    column, first = next(iter(filled.items()))
    if _LABELLED_NOTE.match(first):
        return True
    if any(map(_NUMBER.fullmatch, filled.values())):
        return False
    is_marked = first.startswith(_NOTE_MARKS)
    if table in _LISTS_OF_NAMES or len(filled) == len(grid.columns):
        return is_marked and len(filled) == 1 and " " in first
    is_prose = len(filled) == 1 and (" " in first or "://" in first)
    return is_marked or (is_prose and not text_of(column).is_one_of(first)[:row].any())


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
