"""The steps of a build in shards, kept in its warehouse as the files that the shards wrote.

Loading the rows, cells and matches of every year would fall to one machine. Copying their files
costs it next to nothing, and a copy of the warehouse is still all that a command needs.
"""

import tempfile
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection

from riskburden.runtime.year_files import rows_of

_SCHEMA, _TABLE = "main_staging", "packed_steps"
_COLUMNS = pa.schema(
    {"step": pa.string(), "file": pa.int32(), "start": pa.int64(), "bytes": pa.binary()}
)
# DuckDB holds some 120,000 rows in memory before it writes them, however large they are.
_ROW_BYTES = 256
_ROWS_AT_ONCE = 16_384


def pack(warehouse: DuckDBPyConnection, steps: Mapping[str, list[Path]]) -> None:
    batches = (
        batch
        for step, files in steps.items()
        for number, file in enumerate(files)
        for batch in _pieces(step, number, file)
    )
    pieces = warehouse.from_arrow(pa.RecordBatchReader.from_batches(_COLUMNS, batches))
    pieces.create(f"{_SCHEMA}.{_TABLE}")


def _pieces(step: str, number: int, file: Path) -> Iterator[pa.RecordBatch]:
    with file.open("rb") as stream:
        while block := stream.read(_ROW_BYTES * _ROWS_AT_ONCE):
            starts = np.arange(0, len(block), _ROW_BYTES)
            bounds = np.append(starts, len(block)).astype(np.int32)
            buffers = [None, pa.py_buffer(bounds), pa.py_buffer(block)]
            columns = [
                pa.repeat(step, len(starts)),
                np.full(len(starts), number),
                starts + stream.tell() - len(block),
                pa.Array.from_buffers(pa.binary(), len(starts), buffers),
            ]
            yield pa.record_batch(columns, schema=_COLUMNS)


@contextmanager
def unpacked(
    connection: DuckDBPyConnection, catalog: str | None = None, steps: Collection[str] | None = None
) -> Iterator[dict[str, str]]:
    """Give what to select the rows of each packed step from: of these steps, or of all."""
    query = "from duckdb_tables() select table_name where database_name = "
    found = connection.execute(query + "coalesce(?, current_database())", [catalog])
    tables = {name for (name,) in found.fetchall()}
    table = ".".join(filter(None, [catalog, _SCHEMA, _TABLE]))
    listing = f"select distinct step, file from {table} order by all"
    files: dict[str, list[Path]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        listed = connection.execute(listing).fetchall() if _TABLE in tables else []
        for place, (step, number) in enumerate(listed):
            # An earlier release would build the step again, and leave its files here.
            if step in tables or (steps is not None and step not in steps):
                continue
            files[step].append(path := Path(folder, f"{place}.parquet"))
            pieces = f"select bytes from {table} where step = ? and file = ? order by start"
            with path.open("wb") as stream:
                for batch in connection.sql(pieces, params=[step, number]).to_arrow_reader():
                    stream.writelines(batch["bytes"].to_pylist())
        yield {step: rows_of(paths) for step, paths in files.items()}
