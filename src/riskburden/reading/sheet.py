"""One file's rows, typed by the contract, with every bad cell reported by its place."""

import re
from difflib import get_close_matches

import numpy as np
from numpy.typing import ArrayLike

from riskburden.core.arrays import Flags, Floats, Indices
from riskburden.core.findings import Severity, quoted, readable, some_of, suggestion
from riskburden.reading import limits
from riskburden.reading.cells import UNCOMPUTED, Text, trimmed
from riskburden.reading.chunks import filtered, per_row
from riskburden.reading.columns import STRATUM, Column, Table
from riskburden.reading.grid import Grid
from riskburden.reading.headers import DRAW_COLUMN, identifier
from riskburden.reading.numbers import DASHES, EMPTY_MARKS, Numbers, read_numbers, split_intervals
from riskburden.reading.remedies import for_unknown_codes
from riskburden.reading.scratch import Stored, note_use

_ROWS_SHOWN_PER_FAULT, _ROWS_LISTED_PER_FAULT = 5, 40
_FOR_UNREAD = "Rename what is meant to be read, and remove the rest."
_SPREAD = ("lower", "upper", "se")
_FRACTIONS = ("prevalence", "paf", "case_share", "factor", "disability_weight")
# Columns for the analyst's own records, which could not change a result.
_ANNOTATION = re.compile(r"(data_)?(source|note|comment|remark|citation|author|doi|pmid|url)s?")
_MARKED_YEAR = re.compile(
    r"(?i)^(\d{4}) ?(?:[*\u2020\u2021]+|[pr]|[(\[](?:[pre]|prov[^)\]]*)[)\]]|provisional)$"
)
_NEVER_THOUSANDS = ("rr", "ln_rr", "ln_rr_se", *_FRACTIONS, "age_start", "age_end")


class Sheet:
    """The rows of one grid. A column that the file lacks reads as empty."""

    def __init__(self, table: Table, grid: Grid) -> None:
        self.table, self.grid = table, grid
        self.texts: dict[str, Text] = {}
        self.values: Stored[np.float64] = Stored()
        self.flags: Stored[np.bool_] = Stored()
        self.is_faulty = np.zeros(len(grid), dtype=bool)
        # Sound rows that a finding has set aside.
        self.is_left_out = np.zeros(len(grid), dtype=bool)
        self._reported: dict[str, Flags] = {}
        matches = filter(None, map(DRAW_COLUMN.fullmatch, grid.columns if table.quantities else ()))
        self.draw_columns = [match[0] for match in sorted(matches, key=lambda m: int(m[1]))]
        limits.check_limit(len(self.draw_columns), limits.DRAWS, "draws", "Keep fewer.")
        for name in filter(self.has_column, table.quantities):
            split_intervals(grid, name)
        self._check_header()
        self._unmark_years()
        self._read_numbers()
        self._reject_missing_strata()
        for column in table.columns:
            if self.has_column(column.name):
                self._check_numbers(column) if column.is_numeric else self._read_text(column)
                if column.required:
                    problem = f"is not allowed. Give {column.meaning}."
                    self.reject_cells(~self.given(column.name), column.name, problem)

    def __len__(self) -> int:
        return len(self.grid)

    def has_column(self, name: str) -> bool:
        return name in self.grid

    def given(self, name: str) -> Flags:
        if name in self.values:
            return ~np.isnan(self.numbers(name))
        return self.texts[name].given if name in self.texts else np.zeros(len(self), dtype=bool)

    def numbers(self, name: str) -> Floats:
        note_use(8 * len(self))
        return self.values.get(name, np.broadcast_to(np.nan, len(self)))

    def text(self, name: str) -> Text:
        return self.texts[name] if name in self.texts else Text.constant(None, len(self))

    def take(self, rows: Indices) -> None:
        self.grid.take(rows)
        self.texts = {name: text.at(rows) for name, text in self.texts.items()}
        for name, values in self.values.items():
            self.values[name] = values[rows]
        for name, flags in self.flags.items():
            self.flags[name] = flags[rows]
        self._reported = {name: flags[rows] for name, flags in self._reported.items()}
        self.is_faulty, self.is_left_out = self.is_faulty[rows], self.is_left_out[rows]

    def reject(self, where: ArrayLike, column: str, problem: str) -> None:
        """Report rows whose cells do not agree, unless a fault already found may be the reason."""
        self.reject_cells(np.asarray(where, dtype=bool) & ~self.is_faulty, column, problem)

    def reject_codes(self, where: Flags, column: str, problem: str) -> None:
        """Report cells that are not understood, with the lines of a mapping that would mend it."""
        if where.any():
            self.reject_cells(where, column, problem, for_unknown_codes(self.grid, column, where))

    def reject_cells(self, where: Flags, column: str, problem: str, remedy: str = "") -> None:
        """Report cells that are wrong whatever the rest of their row holds."""
        if not where.any():
            return
        reported = self._reported.setdefault(column, np.zeros(len(self), dtype=bool))
        rows = np.flatnonzero(where & ~reported)
        reported[rows] = self.is_faulty[rows] = True
        for row in rows[:_ROWS_SHOWN_PER_FAULT]:
            cells = self.grid.columns.get(column)
            cell = None if cells is None else trimmed(cells[row : row + 1])[0].as_py()
            shown = "an empty value" if cell is None else quoted(cell)
            message = f"{shown} {problem}{remedy if row == rows[0] else ''}"
            self.grid.note("error", "bad_value", message, self.grid.place(row, column))
        if len(others := self.grid.row_numbers[rows[_ROWS_SHOWN_PER_FAULT:]]):
            message = f"the same holds for rows {some_of(others, _ROWS_LISTED_PER_FAULT)}."
            place = f", column {self.grid.headers.get(column, column)}"
            self.grid.note("error", "bad_value", message, place)

    def require_column(self, *alternatives: str) -> None:
        """Report a file that has none of these columns."""
        if not any(self.has_column(name) for name in alternatives):
            wanted = " or ".join(f"{n} ({self.table.column(n).meaning})" for n in alternatives)
            header = some_of(self.grid.headers.values(), 30).replace(";", ",")
            self.is_faulty[:] = True
            self.grid.note(
                "error",
                "missing_column",
                f"a column is missing. The header has {header}. Add {wanted}, or name it in "
                "mapping.yml.",
                f", row {self.grid.header_row}" if self.grid.header_row else "",
            )

    def check_range(
        self, name: str, numbers: Floats, limits: Column, rows: Flags | bool = True
    ) -> None:
        is_below = np.less_equal if limits.excludes_minimum else np.less
        outside = per_row(lambda x: is_below(x, limits.minimum) | (x > limits.maximum), numbers)
        self.reject_cells(outside & rows, name, f"is out of range. Give {limits.meaning}.")

    def _check_header(self) -> None:
        known = [column.name for column in self.table.columns]
        read = {*known, *self.draw_columns}
        unread = {c: self.grid.headers.get(c, c) for c in self.grid.columns if c not in read}
        if annotations := [
            unread.pop(name) for name in list(unread) if _ANNOTATION.fullmatch(name)
        ]:
            message = f"nothing reads the columns {some_of(annotations)}."
            self.grid.note("info", "unused_column", message)
        # If rows turn out to repeat, one of these may be what tells them apart.
        varying = [heading for name, heading in unread.items() if self.grid.varies(name)]
        self.texts["unread_columns"] = Text.constant(some_of(varying) or None, len(self))
        # A file that a mapping picks columns from has many more, of which few could be meant.
        absent = [name for name in known if not self.has_column(name)]
        is_many = self.grid.has_picked_columns or len(unread) > 20
        rest = [name for name in unread if is_many and not get_close_matches(name, absent, 1, 0.8)]
        for name in sorted(unread.keys() - set(rest)):
            message = f"nothing reads this column.{suggestion(name, absent)} {_FOR_UNREAD}"
            self.grid.note("warning", "unused_column", message, f", column {unread[name]}")
        if rest:
            message = f"nothing reads the columns {some_of(map(unread.get, rest), 20)}."
            severity: Severity = "info" if self.grid.has_picked_columns else "warning"
            message += f" {_FOR_UNREAD}" * (severity == "warning")
            self.grid.note(severity, "unused_column", message)
        for column in self.table.columns:
            if column.required:
                self.require_column(column.name)
        if self.table.quantities and not self.draw_columns:
            self.require_column(*self.table.quantities)

    def _unmark_years(self) -> None:
        if not (self.table.has("year") and self.has_column("year")):
            return
        years = self.grid.copy().text("year")
        if (rows := years.where(_MARKED_YEAR.fullmatch)).any():
            marked = years.distinct(rows)
            message = (
                f"{some_of(map(quoted, marked))} is read as {some_of(year[:4] for year in marked)}."
                " Such a mark often means that the figures are provisional: see the file's notes."
            )
            self.grid.note("warning", "marked_year", message, self.grid.first_of(rows, "year"))
            self.grid.put("year", years.recoded(lambda year: _MARKED_YEAR.sub(r"\1", year)))

    def _reject_missing_strata(self) -> None:
        """In a stratum, empty means all, which a code for a missing value does not."""
        names = [*(column.name for column in STRATUM), "subgroup"]
        for name in names if self.table.has("age") and self.grid.emptied else ():
            emptied = self.grid.emptied.get(self.grid.headers.get(name, ""))
            if emptied is not None:
                rows = np.isin(self.grid.row_numbers, emptied) & ~self.grid.text(name).given
                problem = (
                    "was a code for a missing value, and would be read as all. Say what is meant "
                    f'with `replace: {{{name}: {{"": ...}}}}` in mapping.yml.'
                )
                self.reject_cells(rows, name, problem)

    def _read_numbers(self) -> None:
        numeric = [c for c in self.table.columns if c.is_numeric and self.has_column(c.name)]
        meanings = {column.name: column.meaning for column in numeric}
        meanings |= dict.fromkeys(self.draw_columns, "one draw of the value")
        quantity = self.table.quantities[0] if self.table.quantities else "value"
        spread = [*_SPREAD, *self.draw_columns]
        counts = ["year", "weight", "sample_size"]
        if self.table.holds_counts:
            counts += ["value", "population", *spread]
        small = [*_NEVER_THOUSANDS, *(spread if self.table.has("rr") or quantity == "paf" else ())]
        columns = read_numbers(self.grid, meanings, set(counts), set(small))
        if columns is None:
            self.is_faulty[:] = True
            self._reported = dict.fromkeys(meanings, self.is_faulty)
            return
        fractions = {"weight", *_FRACTIONS, *self.table.percent_columns}
        if quantity in fractions:
            fractions.update(spread)
        for name, meaning in meanings.items():
            self._store(name, columns[name], meaning, may_be_percent=name in fractions)
        self._doubt_bare_numbers({name: columns[name] for name in meanings if name in fractions})

    def _doubt_bare_numbers(self, fractions: dict[str, Numbers]) -> None:
        """Among percentages, a bare 0.8 is likelier 0.8% than 80%."""
        if not any(numbers.is_percent.any() for numbers in fractions.values()):
            return
        in_row = np.any([numbers.is_percent for numbers in fractions.values()], axis=0)
        for name, numbers in fractions.items():
            is_bare = ~numbers.is_percent & (np.abs(numbers.values) > 0) & ~self.is_faulty
            if (rows := is_bare & (in_row | numbers.is_percent.any())).any():
                number = numbers.values[np.argmax(rows)]
                message = (
                    f"{readable(number)} has no percent sign, unlike the numbers beside it, so it "
                    f"is read as {readable(100 * number)}%. Write them all alike."
                )
                self.grid.note("warning", "mixed_percent", message, self.grid.first_of(rows, name))

    def _store(self, name: str, numbers: Numbers, meaning: str, may_be_percent: bool) -> None:
        if numbers.unreadable.any():
            # Numbers are mostly distinct, so only those that failed are looked at as words.
            failed = Text.of(filtered(self.grid.cells(name), numbers.unreadable))
            is_uncomputed = numbers.unreadable.copy()
            is_uncomputed[numbers.unreadable] = failed.is_one_of(UNCOMPUTED)
            self._reject_uncomputed(name, is_uncomputed)
        is_infinite = per_row(np.isinf, numbers.values)
        # R writes Inf for the end of an open band.
        is_open = name.endswith(("age_end", "risk_upper")) and numbers.values == np.inf
        self.reject_codes(
            numbers.unreadable | (is_infinite & np.logical_not(is_open)),
            name,
            f"is not a number, or not written like the file's others. Give {meaning}.",
        )
        scale = self.scale(name)
        if may_be_percent:
            problem = "is a percentage, which is scaled already. Remove the % or the scale."
            self.reject_cells(numbers.is_percent & (scale != 1), name, problem)
        else:
            problem = f"has a percent sign, which may or may not mean 1/100. Give {meaning}."
            self.reject_cells(numbers.is_percent, name, problem)
        values = numbers.values if np.all(scale == 1) else numbers.values * scale
        self.values[name] = np.where(is_infinite, np.nan, values) if is_infinite.any() else values

    def scale(self, name: str) -> Floats | float:
        """Return a mapping's factor. That of a row's quantity holds for its spread too."""
        scales = self.grid.scales
        if name in scales or not (name in (*_SPREAD, "sd") or DRAW_COLUMN.fullmatch(name)):
            return scales.get(name, 1)
        if self.table.name != "exposure" or not scales:
            return scales.get((*self.table.quantities, "value")[0], 1)
        is_share = self.grid.text("category").given | self.given("level")
        is_mean = self.given("mean") | ~is_share
        of_shares = scales.get("prevalence", scales.get("case_share", 1))
        return np.where(is_mean, scales.get("mean", 1), of_shares)

    def _check_numbers(self, column: Column) -> None:
        numbers = self.numbers(column.name)
        if column.kind == "integer":
            problem = f"is not whole. Give {column.meaning}."
            self.reject_cells(per_row(lambda x: np.floor(x) < x, numbers), column.name, problem)
        self.check_range(column.name, numbers, column)

    def _read_text(self, column: Column) -> None:
        # NA may be Namibia, or sodium.
        empty = DASHES if column.kind == "name" else EMPTY_MARKS
        text = self.grid.text(column.name).recoded(lambda w: None if w.lower() in empty else w)
        self._reject_uncomputed(column.name, text.is_one_of(UNCOMPUTED))
        if column.kind == "choice":
            choices = {_letters(spelling): choice for spelling, choice in column.choices.items()}
            chosen = text.recoded(lambda word: choices.get(_letters(word)))
            problem = f"is unknown. Give {column.meaning}."
            self.reject_codes(text.given & ~chosen.given, column.name, problem)
            text = chosen
        self.texts[column.name] = text

    def _reject_uncomputed(self, name: str, rows: Flags) -> None:
        problem = "was never computed. Open the workbook in Excel or the like, and save it."
        self.reject_cells(rows, name, problem)


def _letters(words: str) -> str:
    return identifier(words).replace("_", "")
