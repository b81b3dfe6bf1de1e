"""Numbers as people write them. A file has one decimal mark, told from its own cells."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from riskburden.core.arrays import Flags, Floats
from riskburden.core.findings import Severity, quoted
from riskburden.reading.cells import Cells, is_numeric, trimmed
from riskburden.reading.chunks import chunks_of, flagged, joined, mapped, text_bytes
from riskburden.reading.grid import Grid
from riskburden.reading.scratch import stored

DASHES = ("-", "--", "\u2013", "\u2014", "\u2212")
# In lower case. "NA" is what R writes, and an ellipsis what WHO does.
EMPTY_MARKS = (*DASHES, "na", "n/a", "n.a.", "#n/a", "nan", "null", ".", "..", "...", "\u2026")
_TYPOGRAPHY = {"[\u00a0\u2009\u202f'\u2019]": " ", "[\u2212\u2013]": "-", " ?%$": ""}
_MIDDLE_DOT = "[\u00b7\u2219\u22c5]"


def _pattern(decimal: str, thousands: str) -> str:
    grouped = rf"[1-9]\d{{0,2}}(({thousands}\d{{3}})+|( \d{{3}})+)"
    in_lakhs = rf"[1-9]\d?({thousands}\d\d)+{thousands}\d{{3}}"
    plain = rf"(\d+{decimal}?\d*|{decimal}\d+)([eE][+-]?\d+)?"
    return rf"^[+-]?({plain}|({grouped}|{in_lakhs})({decimal}\d+)?)$"


_PATTERNS = {".": _pattern(r"\.", ","), ",": _pattern(",", r"\.")}
_OTHER = {".": ",", ",": "."}
_BOUND = r"[-+\x{2212}]?(?:\d{1,3}(?: \d{3})+[.,]?\d*|[\d.,\x{b7}]*\d)(?:[eE][-+]?\d+)?%?"
_INTERVAL = (
    rf"(?is)^(?P<central>{_BOUND})\s*[(\[]\s*(?:95\s?%\s?(?:CI|UI|CrI)\s?[:,=]?\s*)?"
    rf"(?P<lower>{_BOUND})\s*(?:to|-|\x{{2013}}|\x{{2014}}|;|,\s)\s*(?P<upper>{_BOUND})\s*[)\]]$"
)


@dataclass(frozen=True)
class Numbers:
    """A column's values. Both an empty cell and an unreadable one are NaN."""

    values: Floats
    unreadable: Flags
    is_percent: Flags


def split_intervals(grid: Grid, column: str) -> None:
    """Move the bounds of cells such as 1.97 (1.44 to 2.60) to lower and upper, where empty."""
    cells = grid.cells(column)
    if is_numeric(cells) or not any(
        _has_any(chunk, b"([") and _intervals(chunk).null_count < len(chunk)
        for _, chunk in chunks_of(cells)
    ):
        return
    grid.put(column, mapped(partial(_part_of_interval, "central"), cells))
    for end in ("lower", "upper"):
        bounds = mapped(partial(_part_of_interval, end), cells)
        grid.headers.setdefault(end, grid.headers.get(column, column))
        if end in grid:
            given = chunks_of(grid.cells(end))
            bounds = joined(pc.coalesce(trimmed(c), bounds[at].combine_chunks()) for at, c in given)
        grid.put(end, bounds)


def _has_any(chunk: pa.Array, signs: bytes) -> bool:
    text = text_bytes(chunk.cast(pa.string())).tobytes()
    return any(sign in text for sign in signs)


def _intervals(chunk: pa.Array) -> pa.Array:
    spaced = pc.replace_substring_regex(trimmed(chunk), "[\u00a0\u2009\u202f]", " ")
    # Between two numbers that have decimal points, a comma can only part them.
    spaced = pc.replace_substring_regex(spaced, r"(\.\d+),(-?\d+\.)", r"\1, \2")
    return pc.extract_regex(spaced, _INTERVAL)


def _part_of_interval(name: str, chunk: pa.Array) -> pa.Array:
    parts = _intervals(chunk)
    central, bound = pc.struct_field(parts, "central"), pc.struct_field(parts, name)
    if name == "central":
        return pc.coalesce(central, trimmed(chunk))
    in_percent = pc.binary_join_element_wise(pc.utf8_rtrim(bound, "%"), "%", "")
    return pc.if_else(pc.ends_with(central, "%"), in_percent, bound)


def read_numbers(
    grid: Grid, columns: Collection[str], counts: Collection[str], small: Collection[str]
) -> dict[str, Numbers] | None:
    """Read all of a file's numeric columns. Return None if its decimal mark cannot be told.

    1,234 is likely a thousand and more among `counts`, and cannot be in the `small` columns.
    """
    plain = {column: _as_plain(grid.cells(column)) for column in columns}
    texts = [c for c in columns if plain[c] is None or not is_numeric(grid.cells(c))]
    is_standard = grid.decimal == "." or (grid.decimal is None and grid.separator == ",")
    results = {}
    if not (is_standard and all(plain[column] is not None for column in texts)):
        written = {column: _Written(grid.cells(column)) for column in texts}
        mark = grid.decimal or _decimal_mark(grid, written, counts, small)
        if mark is None:
            return None
        results = {column: cells.read(mark) for column, cells in written.items()}
    none = np.zeros(len(grid), dtype=bool)
    return {
        column: Numbers(values, none, none)
        for column, values in plain.items()
        if values is not None
    } | results


def _as_plain(cells: Cells) -> Floats | None:
    """Return a column that is digits and decimal points throughout; None if it is anything else."""
    values = np.empty(len(cells))
    for rows, chunk in chunks_of(cells):
        try:
            values[rows] = _with_nulls(chunk).cast(pa.float64(), safe=False)
        except pa.ArrowInvalid:
            return None
    return stored(values)


def _with_nulls(chunk: pa.Array) -> pa.Array:
    if is_numeric(chunk):
        return chunk
    text = chunk.cast(pa.string())
    is_empty = pc.equal(pc.binary_length(text), 0)
    return pc.if_else(is_empty, None, text) if is_empty.true_count else text


def _flags(cells: Cells) -> Flags:
    return np.asarray(cells.fill_null(False), dtype=bool)


class _Written:
    """A column of text, and the decimal marks that each of its cells would fit."""

    def __init__(self, cells: Cells) -> None:
        self.is_percent = np.zeros(len(cells), dtype=bool)
        # A middle dot can only be a decimal mark, whichever the rest of the file uses.
        self.has_middle_dot = np.zeros(len(cells), dtype=bool)
        self.text = joined(self._simplified(*each) for each in chunks_of(cells))
        self.fits = {
            mark: stored(flagged(partial(pc.match_substring_regex, pattern=pattern), self.text))
            for mark, pattern in _PATTERNS.items()
        }

    def _simplified(self, rows: slice, chunk: pa.Array) -> pa.Array:
        text = trimmed(chunk)
        text = pc.if_else(pc.is_in(pc.utf8_lower(text), pa.array(EMPTY_MARKS)), None, text)
        if text_bytes(text).max(initial=0) < 128 and not _has_any(text, b"%'"):
            return text
        self.is_percent[rows] = _flags(pc.ends_with(text, "%"))
        self.has_middle_dot[rows] = _flags(pc.match_substring_regex(text, _MIDDLE_DOT))
        for old, new in (_TYPOGRAPHY | {_MIDDLE_DOT: "."}).items():
            text = pc.replace_substring_regex(text, old, new)
        return text

    def proves(self, mark: str) -> Flags:
        return self.fits[mark] & ~self.fits[_OTHER[mark]] & ~self.has_middle_dot

    def is_ambiguous(self, mark: str) -> Flags:
        """Flag the cells such as 1.234, where this mark could as well separate thousands."""
        has_mark = flagged(partial(pc.match_substring, pattern=mark), self.text)
        return self.fits["."] & self.fits[","] & has_mark & ~self.has_middle_dot

    def read(self, mark: str) -> Numbers:
        values, unreadable = np.empty(len(self.text)), np.zeros(len(self.text), dtype=bool)
        for rows, text in chunks_of(self.text):
            fits, has_middle_dot = self.fits[mark][rows], self.has_middle_dot[rows]
            digits = _replaced(_replaced(_replaced(text, " ", ""), _OTHER[mark], ""), ",", ".")
            if has_middle_dot.any():
                dotted = pc.replace_substring_regex(text, "[ ,]", "")
                digits = pc.if_else(has_middle_dot, dotted, digits)
                fits = np.where(has_middle_dot, self.fits["."][rows], fits)
            if not fits.all():
                fits = fits | _flags(pc.match_substring_regex(text, "(?i)^inf(inity)?$"))
                digits = pc.if_else(fits, digits, None)
                unreadable[rows] = _flags(text.is_valid()) & ~fits
            values[rows] = digits.cast(pa.float64())
        values[self.is_percent] /= 100
        return Numbers(stored(values), stored(unreadable), stored(self.is_percent))


def _replaced(text: pa.Array, old: str, new: str) -> pa.Array:
    return pc.replace_substring(text, old, new) if _has_any(text, old.encode()) else text


def _mark_in_other_rows(grid: Grid, columns: Collection[str]) -> str | None:
    """Return the one mark that is proven by the rows that a mapping has filtered out."""
    whole = [grid.unfiltered.get(grid.headers.get(column, column)) for column in columns]
    written = [_Written(cells) for cells in whole if cells is not None and not is_numeric(cells)]
    marks = [mark for mark in _PATTERNS if any(each.proves(mark).any() for each in written)]
    return marks[0] if len(marks) == 1 else None


def _decimal_mark(
    grid: Grid, written: dict[str, _Written], counts: Collection[str], small: Collection[str]
) -> str | None:
    proof = {mark: sum(int(w.proves(mark).sum()) for w in written.values()) for mark in _PATTERNS}
    doubts = {
        mark: {c: rows for c, w in written.items() if (rows := w.is_ambiguous(mark)).any()}
        for mark in _PATTERNS
    }
    is_proven = proof["."] != proof[","]
    among_small = [mark for mark in _PATTERNS if any(column in small for column in doubts[mark])]
    mark: str | None = None
    if is_proven:
        mark = max(proof, key=proof.__getitem__)
    elif len(among_small) == 1:
        mark = among_small[0]
    elif any(doubts.values()) and (mark := _mark_in_other_rows(grid, written)):
        is_proven = True
    elif grid.separator == ",":
        mark = "." if all(column in counts for column in doubts[","]) else None
    elif not doubts[","] and not (
        doubts["."] if grid.separator == ";" else any(column in counts for column in doubts["."])
    ):
        mark = "."

    in_doubt = doubts[_OTHER[mark]] if mark else doubts[","] or doubts["."]
    for column, rows in list(in_doubt.items())[:1]:
        cell = written[column].text[int(np.argmax(rows))].as_py()
        thousands, decimal = cell.replace(",", "").replace(".", ""), cell.replace(",", ".")
        remedy = 'give decimal: "." or decimal: "," for this file in mapping.yml.'
        severity: Severity = "error"
        message = (
            f"{quoted(cell)} may be {thousands} or {decimal}, and nothing in the file tells which. "
            f"Remove the thousands separators, or {remedy}"
        )
        if mark:
            is_usual = is_proven and (mark == ",") == (grid.separator == ";")
            severity = "info" if is_usual else "warning"
            message = f"{quoted(cell)} is read as {thousands}. If it means {decimal}, {remedy}"
        grid.note(severity, "decimal_mark", message, grid.first_of(rows, column))
    return mark
