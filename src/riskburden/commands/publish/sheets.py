"""Which rows of each table a workbook holds, and on sheets of what names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from math import ceil

from riskburden.commands.publish.tables import Table
from riskburden.core.sql_text import identifier

# Excel's limits. One row is the header's.
SHEET_ROWS = 1_048_575
NAME_LENGTH = 31
_RESERVED_NAME = "history"
# A workbook with more of one table would take longer to open than a person will wait.
_MOST_SHEETS = 3
_WHOLE_POPULATION = {"sex": "('both')", "age": "('All ages', 'Age-standardized')"}
_PLACE_AND_YEAR = ("location", "grouping", "year", "from_year", "to_year")
_ELSEWHERE = "A DuckDB or Parquet copy holds every row."


@dataclass(frozen=True)
class Placed:
    """A table, cut down to the rows that are written. With no sheets, it is left out."""

    table: Table
    row_count: int
    sheets: tuple[str, ...]
    note: str = ""

    def rows_on(self, sheet: str) -> int:
        return min(SHEET_ROWS, self.row_count - self.sheets.index(sheet) * SHEET_ROWS)


class SheetNames:
    """Gives out names that Excel accepts, and none twice."""

    def __init__(self) -> None:
        self._taken = {_RESERVED_NAME}

    def take(self, wanted: str, ending: str = "") -> str:
        # Excel calls a user's copy of a sheet "name (2)", so ours must not look like that.
        endings = (ending if number == 1 else f"{ending}~{number}" for number in count(1))
        names = (_fitted(wanted, each) for each in endings)
        name = next(name for name in names if name.casefold() not in self._taken)
        self._taken.add(name.casefold())
        return name


def _fitted(name: str, ending: str) -> str:
    units = name.encode("utf-16-le")[: 2 * (NAME_LENGTH - len(ending))]
    return re.sub(r"[\[\]:*?/\\\x00-\x1f]|^'|'$", "_", units.decode("utf-16-le", "ignore")) + ending


def place(tables: Sequence[Table], names: SheetNames) -> list[Placed]:
    # A name that fits is not given to a longer one that begins with it.
    by_length = sorted(tables, key=lambda table: len(table.name) > NAME_LENGTH)
    placed = {table.name: _place(table, names) for table in by_length}
    return [placed[table.name] for table in tables]


def _place(table: Table, names: SheetNames) -> Placed:
    """Only a sheet with all of a table's results has its name, so no program mistakes a part."""
    whole = table.count()
    if whole <= SHEET_ROWS:
        return Placed(table, whole, (names.take(table.name),))
    too_long = f"{table.name} has {whole:,} rows, and a sheet holds {SHEET_ROWS:,}."
    left_out = Placed(table, 0, (), f"{too_long} It is left out. {_ELSEWHERE}")
    if "draw" in table.column_names:
        # Some of the draws would give a wrong interval.
        return left_out
    notes, ending = [too_long], ""
    kept = _with_a_result(table)
    if (rows := kept.count()) < whole:
        notes.append(f"The {whole - rows:,} rows that have no result are left out.")
        if "burden" in table.column_names:
            notes.append(
                "So its burden for one risk omits the causes that the risk does not affect."
            )
    if rows > _MOST_SHEETS * SHEET_ROWS and not _is_of_one_place_and_year(table):
        kept, ending = _of_whole_population(kept), " totals"
        if not 0 < (rows := kept.count()) <= _MOST_SHEETS * SHEET_ROWS:
            return left_out
        notes.append(f"Only the {rows:,} rows for both sexes and all ages together are kept.")
    parts = ceil(rows / SHEET_ROWS)
    endings = (
        [f"{ending} {part + 1} of {parts}" for part in range(parts)] if parts > 1 else [ending]
    )
    placed = Placed(kept, rows, tuple(names.take(table.name, each) for each in endings))
    if parts > 1:
        notes.append(f"It runs over {parts} sheets, so a filter or sum on one misses the others.")
    return replace(placed, note=" ".join([*notes, _ELSEWHERE]))


def _with_a_result(table: Table) -> Table:
    """Some marts have a row for every risk and cause, though most of those are no pair.

    A result is a column that has an interval. The rows of All risks stay for their burden.
    """
    names = table.column_names
    results = tuple(name for name in names if f"{name}_lower" in names)
    if not results or not {"risk", "cause"} <= set(names):
        return table
    filled = (f"{identifier(name)} is not null" for name in names if name.startswith(results))
    return table.only(f"risk::varchar = 'All risks' or {' or '.join(filled)}")


def _of_whole_population(table: Table) -> Table:
    for key, totals in _WHOLE_POPULATION.items():
        if key in table.column_names:
            table = table.only(f"{key}::varchar in {totals}")
    return table


def _is_of_one_place_and_year(table: Table) -> bool:
    keys = ", ".join(identifier(key) for key in _PLACE_AND_YEAR if key in table.column_names)
    query = f"select distinct {keys} from ({table.query}) limit 2"
    return bool(keys) and len(table.results.execute(query).fetchall()) == 1
