"""An Excel workbook with a sheet for each table."""

from collections.abc import Sequence
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook
from xlsxwriter import Workbook
from xlsxwriter.exceptions import XlsxWriterException
from xlsxwriter.worksheet import Worksheet

from riskburden.commands.publish.tables import DICTIONARY, Table
from riskburden.core.errors import CommandError

# Excel's limits.
_ROWS = 1_048_576
_CELL_LENGTH = 32_767
_NAME_LENGTH = 31
# The column that may outgrow a cell. In any other table, only the last may.
_LONG_TEXTS = {"build_info": "input_checksums", "input_findings": "message"}


def write(tables: Sequence[Table], path: Path) -> list[str]:
    counts = {table.name: table.count() for table in tables}
    if large := [name for name, count in counts.items() if count >= _ROWS]:
        sizes = ", ".join(f"{name} has {counts[name]:,}" for name in large)
        raise CommandError(
            f"A sheet holds {_ROWS - 1:,} rows, and {sizes}. Publish in another format, or add: "
            + " ".join(f"--exclude {name}" for name in large)
        )
    options = {
        "constant_memory": True,
        "tmpdir": path.parent,
        "use_zip64": True,
        "nan_inf_to_errors": True,
        "default_date_format": "yyyy-mm-dd hh:mm:ss",
    }
    try:
        book = Workbook(path, options)
        bold = book.add_format({"bold": True})
        for table in tables:
            sheet = book.add_worksheet(table.name[:_NAME_LENGTH])
            sheet.set_row(0, None, bold)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, counts[table.name], len(table.columns) - 1)
            _fill(sheet, table)
        book.close()
    except XlsxWriterException as error:
        raise CommandError(f"The workbook cannot be written: {error}") from error
    return []


def _fill(sheet: Worksheet, table: Table) -> None:
    last = len(table.columns) - 1
    for place, column in enumerate(table.columns):
        is_text = column.data_type in ("VARCHAR", "TIMESTAMP")
        sheet.set_column(place, place, max(len(column.name) + 4, 24 if is_text else 12))
        _write_text(sheet, 0, place, column.name)
    rows = (
        values
        for batch in table.batches()
        for values in zip(*(column.to_pylist() for column in batch.columns), strict=True)
    )
    names = [column.name for column in table.columns]
    long_text = _LONG_TEXTS.get(table.name)
    longest = names.index(long_text) if long_text in names else last
    for row, values in enumerate(rows, 1):
        for place, value in enumerate(values):
            if not isinstance(value, str):
                sheet.write(row, place, value)
            elif len(value) <= _CELL_LENGTH or place == longest:
                # What a cell cannot hold runs on after the row's last column.
                for more, start in enumerate(range(0, len(value), _CELL_LENGTH)):
                    cell = last + more if more else place
                    _write_text(sheet, row, cell, value[start : start + _CELL_LENGTH])
            else:
                raise CommandError(
                    f"Row {row} of {table.name} has {len(value):,} characters in "
                    f"{table.columns[place].name}, and a cell holds {_CELL_LENGTH:,}. Publish in "
                    f"another format, or add --exclude {table.name}."
                )


def _write_text(sheet: Worksheet, row: int, place: int, text: str) -> None:
    """Write text as text, never as a formula, a link or a number."""
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such text into the file as XML.
        sheet.write_rich_string(row, place, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, place, text)


def unpublished_contents(path: Path, scratch: Path) -> list[str]:
    try:
        with CalamineWorkbook.from_path(path) as book:
            rows = book.get_sheet_by_name(DICTIONARY).to_python()
            published = {str(row[0])[:_NAME_LENGTH] for row in rows[1:]}
            return [f"the sheet {name}" for name in book.sheet_names if name not in published]
    except CalamineError:
        return [path.name]
