"""Parquet files."""

import numpy as np
import pyarrow as pa
import pyarrow.parquet

from riskburden.core.findings import UnreadableFileError
from riskburden.reading import scratch
from riskburden.reading.formats.documents import Document
from riskburden.reading.formats.margins import frame
from riskburden.reading.grid import Grid
from riskburden.reading.limits import (
    PARQUET_CELLS,
    check_column_count,
    check_limit,
    check_row_count,
    check_unpacked_size,
)


def open_parquet(document: Document) -> Grid:
    # With no buffer, each column of a row group is read whole, and a file may have only one group.
    file = pyarrow.parquet.ParquetFile(document.open(), buffer_size=1 << 16, pre_buffer=False)
    about = file.metadata
    check_column_count(about.num_columns)
    check_limit(about.num_rows * about.num_columns, PARQUET_CELLS, "cells", "Split it.")
    check_row_count(about.num_rows)
    check_unpacked_size(
        sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    )
    schema = file.schema_arrow
    for field in schema:
        if pa.types.is_nested(field.type):
            raise UnreadableFileError(
                f"column {field.name} holds {field.type}. Give one number or name in each cell."
            )
    block_bytes = scratch.BLOCK_BYTES * scratch.blocks_at_once(len(schema))
    size = max(block_bytes // (8 * max(len(schema), 1)), 1)
    batches = [
        list(map(scratch.stored_chunk, batch.columns))
        for batch in file.iter_batches(size, use_threads=False)
    ]
    columns = [pa.chunked_array([b[at] for b in batches], f.type) for at, f in enumerate(schema)]
    grid = Grid(document.name, np.arange(about.num_rows) + 1, header_row=0)
    frame(grid, [], schema.names, columns)
    return grid
