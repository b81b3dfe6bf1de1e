"""A folder with a Parquet or CSV file for each table."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from riskburden.commands.publish.tables import DICTIONARY, Table
from riskburden.core.sql_text import identifier, literal

# A spreadsheet takes a cell that begins so for a formula, even in quotes.
_FORMULA = literal(r"^[=+\-@\t\r]")
_LEFT_BY_FILE_MANAGERS = {".DS_Store", "Thumbs.db", "desktop.ini"}


def write_parquet(tables: Sequence[Table], folder: Path) -> list[str]:
    folder.mkdir()
    for table in tables:
        batches = table.batches()
        fields = [
            field.with_metadata({"description": column.description})
            for field, column in zip(batches.schema, table.columns, strict=True)
        ]
        schema = pa.schema(fields, {"description": table.description})
        with pq.ParquetWriter(folder / f"{table.name}.parquet", schema) as writer:
            for batch in batches:
                writer.write_batch(batch)
    return []


def write_csv(tables: Sequence[Table], folder: Path) -> list[str]:
    folder.mkdir()
    guarded = []
    for table in tables:
        texts = [identifier(each.name) for each in table.columns if each.data_type == "VARCHAR"]
        risky = {name: f"regexp_matches({name}, {_FORMULA})" for name in texts}
        query = table.query
        if risky and table.count(" or ".join(risky.values())):
            guarded.append(table.name)
            safe = (f"if({test}, '''', '') || {name} as {name}" for name, test in risky.items())
            query = f"select * replace ({', '.join(safe)}) from ({query})"
        table.results.sql(query).write_csv(str(folder / f"{table.name}.csv"))
    if not guarded:
        return []
    return [
        "Text that begins with =, +, - or @ has an apostrophe before it, so that no spreadsheet "
        f"runs it as a formula, in: {', '.join(guarded)}. The other formats keep it unchanged."
    ]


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
