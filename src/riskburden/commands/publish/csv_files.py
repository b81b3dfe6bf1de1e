"""A folder of CSV files, either for programs or for opening in Excel.

They are two formats because what Excel needs would reach a program as part of the data.
"""

import csv
import io
from codecs import BOM_UTF8
from collections.abc import Callable
from pathlib import Path
from shutil import copyfileobj

from riskburden.commands.publish.sheets import SHEET_ROWS
from riskburden.commands.publish.tables import DICTIONARY, Copy, Table, Written
from riskburden.core.sql_text import identifier, literal

# A spreadsheet takes a cell that begins so for a formula, even in quotes.
_FORMULA = literal(r"^[=+\-@\t\r]")
# One that splits at semicolons or tabs does not see our quotes, and begins a cell after those, and
# after a line break.
_INNER_FORMULA = literal(r'([;\t\r\n])("*[=+\-@]| +=)')
# It reads as a number, date or time much that has a digit and one word at most, such as 5-14, 007,
# 1e5 or 3 May. The word is a month in the reader's language, so any is suspect.
_SIGNS = r"[\d ,./:%()+\-\p{Sc}]"
_LIKE_A_NUMBER = literal(rf"(?i){_SIGNS}*\pL*{_SIGNS}*([ap]m)?")
_LIKE_A_CONSTANT = literal(r"(?i) *(true|false|#[a-z0/]+[!?]?) *")
# Excel's limit for text within a formula.
_FORMULA_TEXT_LENGTH = 255


def write(copy: Copy, folder: Path) -> Written:
    folder.mkdir()
    for table in copy.tables:
        rows = table.results.sql(_query(table, _without_formulas))
        rows.write_csv(str(folder / f"{table.name}.csv"))
    advice = "These files are for programs. Excel reads 5-14 as a date: give it --format excel-csv."
    return Written(len(copy.tables), [*_about_apostrophes(copy), advice])


def write_for_excel(copy: Copy, folder: Path) -> Written:
    folder.mkdir()
    body = folder.with_name("rows")
    for table in copy.tables:
        table.results.sql(_query(table, _as_text)).write_csv(str(body), header=False)
        with (folder / f"{table.name}.csv").open("wb") as file, body.open("rb") as rows:
            file.write(BOM_UTF8 + _header(table).encode())
            copyfileobj(rows, file)
    notes = _about_apostrophes(copy)
    if long := [table.name for table in copy.tables if table.count() > SHEET_ROWS]:
        notes.append(f"Excel will open only the first {SHEET_ROWS:,} rows of: {', '.join(long)}.")
    return Written(len(copy.tables), notes)


def format_in(folder: Path) -> str | None:
    """Return the kind of CSV that a folder was last published as, if either."""
    try:
        start = (folder / f"{DICTIONARY}.csv").read_bytes()
    except OSError:
        return None
    return "excel-csv" if start.startswith(BOM_UTF8) else "csv"


def _without_formulas(text: str) -> str:
    inside = rf"regexp_replace({text}, {_INNER_FORMULA}, '\1''\2', 'g')"
    return f"if(regexp_matches({text}, {_FORMULA}), '''', '') || {inside}"


def _as_text(text: str) -> str:
    """Only ="5-14" shows as 5-14. The patterns admit no quote, so no text can break out of it."""
    return f"""if(
        length({text}) <= {_FORMULA_TEXT_LENGTH} and (
            regexp_matches({text}, '\\d') and regexp_full_match({text}, {_LIKE_A_NUMBER})
            or regexp_full_match({text}, {_LIKE_A_CONSTANT})
        ) and not regexp_matches({text}, {_FORMULA}),
        '="' || {text} || '"', {_without_formulas(text)}
    )"""


def _texts(table: Table) -> list[str]:
    return [identifier(column.name) for column in table.columns if column.data_type == "VARCHAR"]


def _query(table: Table, guard: Callable[[str], str]) -> str:
    guarded = ", ".join(f"{guard(name)} as {name}" for name in _texts(table))
    return f"select * replace ({guarded}) from ({table.query})" if guarded else table.query


def _header(table: Table) -> str:
    """A user's model can have ages or other data as the names of its columns."""
    query = f"select list_transform(?, lambda name: {_as_text('name')})"
    [(names,)] = table.results.execute(query, [table.column_names]).fetchall()
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(names)
    return line.getvalue()


def _about_apostrophes(copy: Copy) -> list[str]:
    guarded = [
        table.name
        for table in copy.tables
        if (changes := [f"{_without_formulas(name)} != {name}" for name in _texts(table)])
        and table.count(" or ".join(changes))
    ]
    if not guarded:
        return []
    return [
        "An =, +, - or @ that could begin a cell has an apostrophe before it, so that no "
        f"spreadsheet runs it as a formula, in: {', '.join(guarded)}. The formats other than CSV "
        "keep text unchanged."
    ]
