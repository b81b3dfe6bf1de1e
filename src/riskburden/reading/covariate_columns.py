"""The columns named cov_..., of which a file may have any number."""

import json
from dataclasses import replace

import numpy as np

from riskburden.reading.cells import Text
from riskburden.reading.columns import Column, Table
from riskburden.reading.grid import Grid
from riskburden.reading.sheet import Sheet


def read_with_covariates(table: Table, grid: Grid, meaning: str) -> Sheet:
    """Return a sheet whose text `covariates` holds each row's values as a JSON object."""
    names = [name for name in grid.columns if name.startswith("cov_")]
    columns = (Column(name, "number", meaning) for name in names)
    sheet = Sheet(replace(table, columns=(*table.columns, *columns)), grid)
    sheet.texts["covariates"] = Text.constant("{}", len(sheet))
    if names:
        rows = np.column_stack([sheet.numbers(name) for name in names]).tolist()
        texts = [json.dumps(dict(zip(names, row, strict=True))) for row in rows]
        sheet.texts["covariates"] = Text(np.arange(len(sheet)), texts)
    return sheet
