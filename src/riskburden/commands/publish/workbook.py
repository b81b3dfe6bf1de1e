"""An Excel workbook: a summary, a list of contents, and a sheet for each table."""

from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook
from xlsxwriter import Workbook
from xlsxwriter.exceptions import XlsxWriterException
from xlsxwriter.worksheet import Worksheet

from riskburden.commands.publish.cells import CELL_LENGTH, pieces, write_text
from riskburden.commands.publish.sheets import NAME_LENGTH, Placed, SheetNames, place
from riskburden.commands.publish.summary import (
    CONTENTS_HEADER,
    TITLE,
    write_contents,
    write_summary,
)
from riskburden.commands.publish.tables import DICTIONARY, Copy, Table, Written
from riskburden.core.errors import CommandError
from riskburden.core.sql_text import identifier
from riskburden.runtime.progress import Progress

# Excel's limit.
_COLUMNS = 16_384
_WIDEST_COLUMN = 60
# The column that may outgrow a cell. In any other table, only the last may.
_LONG_TEXTS = {"build_info": "input_checksums", "input_findings": "message"}
_SUMMARY, _CONTENTS = "Summary", "Contents"


def write(copy: Copy, path: Path) -> Written:
    names = SheetNames()
    # The tables choose first, since programs read their sheets by name.
    placed = place(copy.tables, names)
    options = {
        "constant_memory": True,
        "tmpdir": path.parent,
        "use_zip64": True,
        "nan_inf_to_errors": True,
        "default_date_format": "yyyy-mm-dd hh:mm:ss",
    }
    try:
        book = Workbook(path, options)
        write_summary(book, names.take(_SUMMARY), copy, placed)
        write_contents(book, names.take(_CONTENTS), placed)
        progress = Progress("Rows written", sum(each.row_count for each in placed))
        for each in placed:
            _write_table(book, each, progress)
        book.close()
    except XlsxWriterException as error:
        raise CommandError(f"The workbook cannot be written: {error}") from error
    notes = [each.note for each in placed if each.note]
    notes += [
        f"{each.table.name} is on the sheet {each.sheets[0]}, as Excel does not allow its name."
        for each in placed
        if not each.note and each.sheets != (each.table.name,)
    ]
    return Written(sum(bool(each.sheets) for each in placed), notes)


def _write_table(book: Workbook, placed: Placed, progress: Progress) -> None:
    table = placed.table
    if not placed.sheets:
        return
    if len(table.columns) > _COLUMNS:
        raise _unfit(table, f"{table.name} has more than the {_COLUMNS:,} columns of a sheet")
    widths = _widths(table)
    rows = _rows(table, progress)
    for name in placed.sheets:
        sheet = book.add_worksheet(name)
        sheet.set_row(0, None, book.add_format({"bold": True}))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, placed.rows_on(name), len(table.columns) - 1)
        for column, (heading, width) in enumerate(zip(table.column_names, widths, strict=True)):
            sheet.set_column(column, column, width)
            write_text(sheet, 0, column, heading)
        _fill(sheet, table, islice(rows, placed.rows_on(name)))
        if not placed.row_count:
            sheet.hide()
    if next(rows, None):
        raise _unfit(table, f"{table.name} gives other rows each time that it is read")


def _rows(table: Table, progress: Progress) -> Iterator[tuple[Any, ...]]:
    for batch in table.batches():
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)
        progress.advance(batch.num_rows)


def _widths(table: Table) -> list[int]:
    longest = ", ".join(
        f"max(length({identifier(column.name)}))"
        if column.data_type == "VARCHAR"
        else ("18" if column.data_type in ("DATE", "TIMESTAMP") else "10")
        for column in table.columns
    )
    [lengths] = table.results.execute(f"select {longest}, count(*) from ({table.query})").fetchall()
    # A heading shares its cell with the filter's button.
    return [
        min(max(len(name) + 4, (length or 0) + 2), _WIDEST_COLUMN)
        for name, length in zip(table.column_names, lengths, strict=False)
    ]


def _fill(sheet: Worksheet, table: Table, rows: Iterable[tuple[Any, ...]]) -> None:
    names, long_text = table.column_names, _LONG_TEXTS.get(table.name)
    last = len(names) - 1
    longest = names.index(long_text) if long_text in names else last
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values):
            if value is None:
                continue
            if isinstance(value, float):
                sheet.write_number(row, column, value)
            elif not isinstance(value, str):
                sheet.write(row, column, value)
            elif len(parts := pieces(value)) <= 1 or column == longest:
                # What a cell cannot hold runs on after the row's last column.
                for more, part in enumerate(parts):
                    write_text(sheet, row, last + more if more else column, part)
            else:
                raise _unfit(
                    table,
                    f"Row {row} of {table.name} has {len(value):,} characters in {names[column]}, "
                    f"and a cell holds {CELL_LENGTH:,}",
                )


def _unfit(table: Table, reason: str) -> CommandError:
    return CommandError(f"{reason}. Publish in another format, or add --exclude {table.name}.")


def unpublished_contents(path: Path, scratch: Path) -> list[str]:
    try:
        with CalamineWorkbook.from_path(path) as book:
            published = _published_sheets(book)
            others = [f"the sheet {name}" for name in book.sheet_names if name not in published]
            for name in book.sheet_names:
                if columns := published.get(name):
                    [header] = book.get_sheet_by_name(name).to_python(nrows=1) or [[]]
                    added = (each for each in header if each != "" and each not in columns)
                    others += [f"the column {each} of the sheet {name}" for each in added]
            return others
    except CalamineError:
        return [path.name]


def _published_sheets(book: CalamineWorkbook) -> dict[str, set[str]]:
    """Return the sheets that riskburden wrote, with the columns of those that hold a table."""
    header, *listed = book.get_sheet_by_name(DICTIONARY).to_python() or [[]]
    columns: dict[str, set[str]] = {}
    if "column_name" in header:
        for row in listed:
            columns.setdefault(str(row[0]), set()).add(str(row[header.index("column_name")]))
    published: dict[str, set[str]] = {}
    for name in book.sheet_names:
        if name.partition("~")[0] in (_SUMMARY, _CONTENTS):
            first, *rows = book.get_sheet_by_name(name).to_python() or [[""]]
            if first == CONTENTS_HEADER:
                published |= {str(r[0]): columns[str(r[1])] for r in rows if r[1] in columns}
            if first == CONTENTS_HEADER or first[0] == TITLE:
                published[name] = set()
    if DICTIONARY in published:
        return published
    # Workbooks of earlier releases have no list of contents.
    return published | {table[:NAME_LENGTH]: names for table, names in columns.items()}
