"""Parquet files."""

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from riskburden.core.findings import UnreadableFileError
from riskburden.reading.formats.margins import frame
from riskburden.reading.grid import Grid
from riskburden.reading.limits import (
    PARQUET_CELLS,
    check_column_count,
    check_limit,
    check_unpacked_size,
)


def open_parquet(name: str, content: bytes) -> Grid:
    file = pyarrow.parquet.ParquetFile(pa.BufferReader(content))
    about = file.metadata
    check_column_count(about.num_columns)
    check_limit(about.num_rows * about.num_columns, PARQUET_CELLS, "cells", "Split it.")
    check_unpacked_size(
        sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    )
    table = file.read()
    for field in table.schema:
        if pa.types.is_nested(field.type):
            raise UnreadableFileError(
                f"column {field.name} holds {field.type}. Give one number or name in each cell."
            )
    grid = Grid(name, np.arange(table.num_rows) + 1, header_row=0)
    frame(grid, [], table.column_names, table.columns)
    return grid
