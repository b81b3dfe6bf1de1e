"""Excel workbooks, in either flavour of Open XML."""

import io
import re
import zipfile
from collections.abc import Container, Sequence
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from riskburden.reading.cells import Cells
from riskburden.reading.formats.delimited import HEAD_ROWS
from riskburden.reading.formats.margins import drop_footnotes, frame
from riskburden.reading.grid import Grid
from riskburden.reading.headers import find_header
from riskburden.reading.limits import (
    WORKBOOK_CELLS,
    check_column_count,
    check_limit,
    check_unpacked_size,
)

_FILLED_FAR_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_FILLED_ROW = re.compile(rb'<(?:\w+:)?c r="[A-Z]+(\d{4,})"[^>]*(?<!/)>')
_UNCOMPUTED_FORMULA = re.compile(
    rb'<c (r="\w+")(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_THREE_DECIMALS = re.compile(r"-?\d+\.\d{3}")


class Workbook:
    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(_with_faults_as_text(content)))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.sheets = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    def is_empty(self, sheet_name: str) -> bool:
        return self._book.get_sheet_by_name(sheet_name).height == 0

    def open(self, sheet_name: str, table: str | None, expected: Container[str]) -> Grid | None:
        """Return a sheet's table, or None if the sheet is empty."""
        sheet = self._book.get_sheet_by_name(sheet_name)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
        head = [list(map(_as_text, row)) for row in rows[:HEAD_ROWS]]
        if not (found := find_header(head, expected)):
            return None
        position = found[0]
        check_column_count(len(head[position]))
        # A value merged over several rows is stored in the first alone, and empty would mean all.
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
            if position < top < len(rows) and left < len(rows[top]):
                for row in rows[top + 1 : bottom + 1]:
                    row[left] = rows[top][left]
        name = self.name + (f", sheet {sheet_name}" if len(self.sheets) > 1 else "")
        grid = Grid(name, np.arange(position + 1, len(rows)) + 1, position + 1)
        body = [_as_cells(column[1:]) for column in zip(*rows[position:], strict=True)]
        frame(grid, head[:position], head[position], body)
        drop_footnotes(grid, table)
        return grid


def _with_faults_as_text(content: bytes) -> bytes:
    """Check the size, and turn #REF! and its like to text, for calamine reads them as empty."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_unpacked_size(sum(member.file_size for member in archive.infolist()))
        parts = {name: archive.read(name) for name in archive.namelist()}
    is_changed = False
    for name, xml in parts.items():
        if "worksheets/" in name and name.endswith(".xml"):
            _check_extent(xml)
            parts[name] = _UNCOMPUTED_FORMULA.sub(
                rb'<c \1 t="str"><v>=formula with no saved result</v></c>',
                xml.replace(b' t="e"', b' t="str"'),
            )
            is_changed |= parts[name] != xml
    if not is_changed:
        return content
    with zipfile.ZipFile(rewritten := io.BytesIO(), "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return rewritten.getvalue()


def _check_extent(xml: bytes) -> None:
    letters = max(_FILLED_FAR_CELL.findall(xml), key=lambda each: (len(each), each), default=b"")
    if letters:
        width = sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))
        height = max(map(int, _FILLED_ROW.findall(xml)), default=0)
        remedy = "Delete stray cells far from the table, or save it as CSV."
        check_limit(width * height, WORKBOOK_CELLS, "cells in a sheet's used range", remedy)


def _as_cells(values: Sequence[Any]) -> Cells:
    if all(type(value) in (int, float) or value == "" for value in values):
        return pa.array([None if value == "" else float(value) for value in values], pa.float64())
    return pa.array(map(_as_text, values), pa.string(), size=len(values))


def _as_text(value: Any) -> str:
    if not isinstance(value, float):
        return str(value)
    text = str(int(value)) if value.is_integer() else repr(value)
    # With a fourth decimal, a true number cannot be taken for text with a thousands separator.
    return text + "0" if _THREE_DECIMALS.fullmatch(text) else text
