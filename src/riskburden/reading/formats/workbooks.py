"""Excel workbooks, in either flavour of Open XML."""

import io
import re
import zipfile
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from riskburden.reading.cells import UNCOMPUTED, as_cells, as_text
from riskburden.reading.formats.delimited import HEAD_ROWS
from riskburden.reading.formats.margins import drop_footnotes, frame
from riskburden.reading.grid import Grid
from riskburden.reading.header_search import HeaderSearch
from riskburden.reading.limits import (
    WORKBOOK_CELLS,
    check_column_count,
    check_limit,
    check_unpacked_size,
)

_FILLED_FAR_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{2,3})\d+"[^>]*(?<!/)>')
_FILLED_ROW = re.compile(rb'<(?:\w+:)?c r="[A-Z]+(\d{4,})"[^>]*(?<!/)>')
_FORMULA_CELL = re.compile(
    rb"<(?P<prefix>\w+:|)c\b(?P<attributes>[^>]*)(?<!/)>\s*<(?P=prefix)f\b[^>]*?"
    rb"(?:/>|>[^<]*</(?P=prefix)f>)\s*"
    rb"(?P<saved><(?P=prefix)v\b[^>]*?(?:/>|>(?P<result>[^<]*)</(?P=prefix)v>))?\s*</(?P=prefix)c>"
)
_HAS_FORMULA = re.compile(rb"[<:]f[ />]")
# A program that writes formulas and cannot compute them asks for this.
_COMPUTE_ON_OPENING = re.compile(rb'fullCalcOnLoad="(1|true)"')
# The top left and the bottom right cell.
Merged = tuple[tuple[int, int], tuple[int, int]]


class Workbook(ABC):
    name: str
    sheets: list[str]
    visible: list[str]

    @abstractmethod
    def is_empty(self, sheet_name: str) -> bool: ...

    @abstractmethod
    def _read(self, sheet_name: str) -> tuple[list[list[Any]], Sequence[Merged]]:
        """Return a sheet's rows, all of one width and with '' for an empty cell."""

    def open(self, sheet_name: str, table: str | None, search: HeaderSearch) -> Grid | None:
        """Return a sheet's table, or None if the sheet is empty."""
        rows, merged = self._read(sheet_name)
        head = [list(map(as_text, row)) for row in rows[:HEAD_ROWS]]
        if not (rows and (found := search.find(head))):
            return None
        position = found.last
        check_column_count(len(head[position]))
        # A value merged over several rows is stored in the first alone, and empty would mean all.
        for (top, left), (bottom, _) in merged:
            if position < top < len(rows) and left < len(rows[top]):
                for row in rows[top + 1 : bottom + 1]:
                    row[left] = rows[top][left]
        name = self.name + (f", sheet {sheet_name}" if len(self.sheets) > 1 else "")
        grid = Grid(name, np.arange(position + 1, len(rows)) + 1, position + 1, sheet=sheet_name)
        body = [as_cells(column[1:]) for column in zip(*rows[position:], strict=True)]
        frame(grid, found.titles(head), found.stacks(head), body)
        drop_footnotes(grid, table)
        return grid


class OpenXmlWorkbook(Workbook):
    def __init__(self, name: str, content: bytes) -> None:
        self.name = name
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(_with_faults_as_text(content)))
        sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        self.sheets = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]

    def is_empty(self, sheet_name: str) -> bool:
        return self._book.get_sheet_by_name(sheet_name).height == 0

    def _read(self, sheet_name: str) -> tuple[list[list[Any]], Sequence[Merged]]:
        sheet = self._book.get_sheet_by_name(sheet_name)
        return sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges or []


def _with_faults_as_text(content: bytes) -> bytes:
    """Check the size, and turn #REF! and its like to text, for calamine reads them as empty."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_unpacked_size(
            sum(member.file_size for member in archive.infolist()), is_held_whole=True
        )
        parts = {name: archive.read(name) for name in archive.namelist()}
    is_changed = False
    was_computed = not _COMPUTE_ON_OPENING.search(parts.get("xl/workbook.xml", b""))
    for name, xml in parts.items():
        if "worksheets/" in name and name.endswith(".xml"):
            _check_extent(xml)
            parts[name] = xml.replace(b' t="e"', b' t="str"')
            if _HAS_FORMULA.search(xml):
                parts[name] = _FORMULA_CELL.sub(partial(_marked, was_computed), parts[name])
            is_changed |= parts[name] != xml
    if not is_changed:
        return content
    with zipfile.ZipFile(rewritten := io.BytesIO(), "w") as archive:
        for name, xml in parts.items():
            archive.writestr(name, xml)
    return rewritten.getvalue()


def _marked(was_computed: bool, cell: re.Match[bytes]) -> bytes:
    """Return a formula's cell, with a mark in place of a result that is only a placeholder."""
    result, prefix = cell["result"] or b"", cell["prefix"]
    if was_computed:
        # A formula may come out as empty text.
        is_sound = bool(result or (cell["saved"] and b't="str"' in cell["attributes"]))
    else:
        is_sound = result not in (b"", b"0", b"0.0")
    if is_sound:
        return cell[0]
    attributes = re.sub(rb'\st="\w+"', b"", cell["attributes"])
    value = b"<%bv>%b</%bv>" % (prefix, UNCOMPUTED.encode(), prefix)
    return b'<%bc%b t="str">%b</%bc>' % (prefix, attributes, value, prefix)


def _check_extent(xml: bytes) -> None:
    letters = max(_FILLED_FAR_CELL.findall(xml), key=lambda each: (len(each), each), default=b"")
    if letters:
        width = sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))
        height = max(map(int, _FILLED_ROW.findall(xml)), default=0)
        remedy = "Delete stray cells far from the table, or save it as CSV."
        check_limit(width * height, WORKBOOK_CELLS, "cells in a sheet's used range", remedy)
