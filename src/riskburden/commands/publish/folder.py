"""A folder with a file for each table: writing Parquet, and telling whose files are in one."""

import csv
import re
from collections import defaultdict
from pathlib import Path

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
    listed = {suffix: _listed(folder / f"{DICTIONARY}{suffix}") for suffix in (".parquet", ".csv")}
    others = []
    for path in sorted(folder.iterdir()):
        if columns := listed.get(path.suffix, {}).get(_unguarded(path.stem)):
            added = (name for name in _header(path) if _unguarded(name) not in columns)
            others += [f"the column {name} of {path.name}" for name in added]
        elif path.name not in _LEFT_BY_FILE_MANAGERS:
            others.append(path.name)
    return others


def _listed(dictionary: Path) -> dict[str, set[str]]:
    """Return the columns of each table, or nothing if this is no dictionary of ours."""
    columns = defaultdict(set)
    try:
        if dictionary.suffix == ".parquet":
            rows = pq.read_table(dictionary).to_pylist()
        else:
            with dictionary.open(encoding="utf-8-sig", newline="") as stream:
                rows = list(csv.DictReader(stream, restval=""))
        for row in rows:
            columns[_unguarded(row["table_name"])].add(_unguarded(row["column_name"]))
    except (OSError, ValueError, KeyError, csv.Error):
        return {}
    return columns if DICTIONARY in columns else {}


def _header(path: Path) -> list[str]:
    """A damaged file has none, and is replaced."""
    try:
        if path.suffix == ".parquet":
            return list(pq.read_schema(path).names)
        with path.open(encoding="utf-8-sig", errors="replace", newline="") as stream:
            return next(csv.reader(stream), [])
    except (ValueError, csv.Error):
        return []


def _unguarded(name: str) -> str:
    """CSV adds these signs to a name that a spreadsheet would misread."""
    return re.sub("['=\"]", "", name)
