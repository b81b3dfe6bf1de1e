"""A folder with a file for each table: writing Parquet, and telling whose files are in one."""

from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from riskburden.commands.publish.tables import DICTIONARY, Copy, Written

_LEFT_BY_FILE_MANAGERS = {".DS_Store", "Thumbs.db", "desktop.ini"}


def write_parquet(copy: Copy, folder: Path) -> Written:
    folder.mkdir()
    for table in copy.tables:
        batches = table.batches()
        fields = [
            field.with_metadata({"description": column.description})
            for field, column in zip(batches.schema, table.columns, strict=True)
        ]
        schema = pa.schema(fields, {"description": table.description})
        with pq.ParquetWriter(folder / f"{table.name}.parquet", schema) as writer:
            for batch in batches:
                writer.write_batch(batch)
    return Written(len(copy.tables))


def unpublished_contents(folder: Path, scratch: Path) -> list[str]:
    published = set(_LEFT_BY_FILE_MANAGERS)
    for suffix, read in ((".parquet", pd.read_parquet), (".csv", pd.read_csv)):
        try:
            names = read(folder / f"{DICTIONARY}{suffix}")["table_name"]
        except (OSError, ValueError, KeyError):
            continue
        if DICTIONARY in set(names):
            published |= {f"{name}{suffix}" for name in names}
    return sorted(path.name for path in folder.iterdir() if path.name not in published)
