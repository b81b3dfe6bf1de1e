"""The typed sheets of an input folder, for the steps that look at more than one file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa

from riskburden.core.arrays import Floats, Indices
from riskburden.core.findings import Finding
from riskburden.core.names import DIMENSIONS, Names
from riskburden.reading.columns import Contract
from riskburden.reading.grid import Grid
from riskburden.reading.rules import apply_rules
from riskburden.reading.scratch import stored
from riskburden.reading.sheet import Sheet


@dataclass
class Study:
    tables: Contract
    names: Names = field(default_factory=Names)
    findings: list[Finding] = field(default_factory=list)
    # Each sheet, with its rows' draws.
    typed: list[tuple[Sheet, Floats]] = field(default_factory=list)
    # GBD's tables of relative risks, which are typed only once the exposed risks are known.
    workbooks: list[Grid] = field(default_factory=list)

    def sheets(self, *tables: str) -> list[Sheet]:
        """Return the sheets of these tables, or with none named, all."""
        return [sheet for sheet, _ in self.typed if not tables or sheet.table.name in tables]

    def add(self, table: str, grid: Grid) -> Sheet:
        """Type and check a grid, which a file holds or a subject has made, as rows of a table."""
        sheet = (self.tables[table].read or Sheet)(self.tables[table], grid)
        self.typed.append((sheet, stored(apply_rules(sheet))))
        return sheet

    def add_rows(self, table: str, name: str, rows: pd.DataFrame) -> Sheet:
        """Add rows that a subject has made. Messages cite them by this name and their index."""
        grid = Grid(name, rows.index.to_numpy(dtype=np.int64), header_row=0)
        for column in self.tables[table].columns:
            if column.name in rows:
                kind = pa.float64() if column.is_numeric else pa.string()
                cells = rows[column.name].astype(object).replace(np.inf, None)
                grid.add(column.name, pa.array(cells, kind, from_pandas=True))
        return self.add(table, grid)

    def take(self, sheet: Sheet, rows: Indices) -> None:
        """Keep these rows of a sheet, in this order and as often as they are listed."""
        self.typed = [
            (each, stored(draws[rows]) if each is sheet else draws) for each, draws in self.typed
        ]
        sheet.take(rows)

    def frame(self, sheet: Sheet, *columns: str) -> pd.DataFrame:
        """Return some columns of a sheet, with keys in place of names."""

        def cells(name: str) -> Floats | list[str | None]:
            if name in sheet.values or (
                sheet.table.has(name) and sheet.table.column(name).is_numeric
            ):
                return sheet.numbers(name)
            text = sheet.text(name)
            if name in DIMENSIONS:
                text = text.recoded(partial(self.names.key, name))
            return text.to_list()

        return pd.DataFrame({name: cells(name) for name in columns})

    def links(self, dimension: str) -> dict[str, str]:
        """Return each name's parent, as keys. A user's own row wins over a download's."""
        return {
            self.names.key(dimension, name): self.names.key(dimension, parent)
            for sheet in sorted(self.sheets(f"{dimension}s"), key=lambda s: not s.grid.is_download)
            for name, parent in sheet.text(dimension).pairs(sheet.text("parent"))
        }

    def spellings(self, column: str, *tables: str, dimension: str = "") -> dict[str, str]:
        """Return the names in a column of these tables by their keys, each as it is first spelt."""
        found: dict[str, str] = {}
        for sheet in self.sheets(*tables):
            for name in sheet.text(column).distinct(~sheet.is_left_out):
                found.setdefault(self.names.key(dimension or column, name), name)
        return found


Step = Callable[[Study], None]


@dataclass(frozen=True)
class Steps:
    """What subjects do to a study that needs more than its files, such as the vars and seeds."""

    before_deriving: Sequence[Step] = ()
    before_workbooks: Sequence[Step] = ()
    after_workbooks: Sequence[Step] = ()
