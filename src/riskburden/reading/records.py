"""The stream of Arrow batches that carries an input folder into the warehouse."""

from collections.abc import Iterable, Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from riskburden.core.arrays import EMPTY_COLUMN, Floats
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column, rows_per_batch
from riskburden.core.findings import FileRows, Finding
from riskburden.core.names import Names
from riskburden.reading.cells import Text, coded
from riskburden.reading.chunks import row_blocks
from riskburden.reading.columns import Contract
from riskburden.reading.scratch import hand_back_memory, page_out
from riskburden.reading.sheet import Sheet

_TEXT = pa.dictionary(pa.int32(), pa.string())
# One of DuckDB's row groups.
BATCH_ROWS = 122_880
_OF_FINDINGS = ("severity", "input", "code", "message")
_ALWAYS_FILLED = (
    "record",
    "file",
    "checksum",
    "origins",
    "row_number",
    "is_download",
    *_OF_FINDINGS,
)


def record_schema(tables: Contract) -> pa.Schema:
    texts = ["record", "input", "file", "checksum", "severity", "code", "message"]
    texts += ["kind", "measure_key", "scenario_key", "share_of", "covariates", "settings"]
    texts += ["code_block", "library_cause_key", "citation", "value_is", "interval_is"]
    texts += ["drawn_with"]
    types = dict.fromkeys(texts, _TEXT) | {"measured_share": pa.float64()}
    types |= {"row_number": pa.int64(), "is_download": pa.bool_(), "given_draws": DRAWS_TYPE}
    types |= {"origins": pa.list_(pa.string()), "unread_columns": _TEXT}
    flags = ["is_age_unknown", "is_gbd_cause", "is_library", "is_last_resort", "is_whole_register"]
    types |= dict.fromkeys(flags, pa.bool_())
    for table in tables.values():
        stored = table.columns if table.stored_columns is None else table.stored_columns
        # Aliases have done their work once names have keys.
        for column in stored if table.name != "aliases" else ():
            # Each table's quantity goes by the name `value`.
            name = "value" if column.name in table.quantities else column.name
            types[name] = pa.float64() if column.is_numeric else _TEXT
            if column.kind == "name":
                types[f"{name}_key"] = _TEXT
    return pa.schema(types)


def all_records(
    sheets: list[tuple[Sheet, Floats]],
    names: Names,
    checksums: dict[str, str],
    findings: Iterable[Finding],
    schema: pa.Schema,
) -> pa.RecordBatchReader:
    """Return records of three kinds, told apart by the column `record`: row, file and finding."""
    files = [{"record": "file", "file": name, "checksum": sha} for name, sha in checksums.items()]
    filled = {*_ALWAYS_FILLED, *(name for each in sheets for name in _filled(*each))}
    schema = pa.schema(f if f.name in filled else f.with_metadata(EMPTY_COLUMN) for f in schema)

    def unnumbered() -> Iterator[pa.RecordBatch]:
        yield from pa.Table.from_pylist(files, schema).to_batches()
        # A file that a mapping reads twice has the same things said of it twice.
        for finding in dict.fromkeys(findings):
            texts = {"record": "finding"} | {name: getattr(finding, name) for name in _OF_FINDINGS}
            columns = {name: pa.array([text], _TEXT) for name, text in texts.items()}
            yield _batch(columns | {"origins": _origins(finding.origins)}, schema)
        while sheets:
            yield from _row_records(*sheets.pop(0), names, schema)

    def numbered() -> Iterator[pa.RecordBatch]:
        hand_back_memory()
        start = 0
        for batch in unnumbered():
            yield batch.append_column("row_id", pa.array(np.arange(start, start + len(batch))))
            start += len(batch)
            page_out()
        hand_back_memory()

    with_id = schema.append(pa.field("row_id", pa.int64()))
    return pa.RecordBatchReader.from_batches(with_id, numbered())


def _filled(sheet: Sheet, draws: Floats) -> list[str]:
    """Return the columns in which a sheet may have something."""
    texts = [name for name, text in sheet.texts.items() if text.words]
    numbers = [name for name in sheet.values if sheet.given(name).any()]
    keys = [f"{name}_key" for name in texts]
    return [*texts, *keys, *numbers, *sheet.flags, *["given_draws"] * bool(draws.size)]


def _batch(columns: dict[str, pa.Array], schema: pa.Schema) -> pa.RecordBatch:
    empty = {kind: pa.nulls(len(columns["record"]), kind) for kind in set(schema.types)}
    return pa.record_batch([columns.get(f.name, empty[f.type]) for f in schema], schema=schema)


def _origins(origins: Iterable[FileRows]) -> pa.Array:
    """Return one list, of rows as the column `origin` names them in SQL."""
    parts = [pa.array([], pa.string())]
    for each in origins:
        numbers = np.frombuffer(each.numbers, np.int64)
        texts = (pa.array(numbers[rows]).cast(pa.string()) for rows in row_blocks(len(numbers)))
        parts += [pc.binary_join_element_wise(each.file, text, ", row ") for text in texts]
    return pa.ListArray.from_arrays([0, sum(map(len, parts))], pa.concat_arrays(parts))


def _row_records(
    sheet: Sheet, draws: Floats, names: Names, schema: pa.Schema
) -> Iterator[pa.RecordBatch]:
    """Yield a sheet's sound rows."""
    texts = _texts(sheet, names)
    numbers = {name: values for name, values in sheet.values.items() if name in schema.names}
    size = min(rows_per_batch(draws.shape[1]), BATCH_ROWS) if draws.size else BATCH_ROWS
    for start in range(0, len(sheet), size):
        part = slice(start, start + size)
        rows = np.flatnonzero(~(sheet.is_faulty[part] | sheet.is_left_out[part])) + start
        at = part if len(rows) == len(sheet.is_faulty[part]) else rows
        columns = {name: coded(codes[at], words) for name, (codes, words) in texts.items()}
        columns |= {name: pa.array(each[at], from_pandas=True) for name, each in numbers.items()}
        columns |= {name: pa.array(flags[at]) for name, flags in sheet.flags.items()}
        columns["row_number"] = pa.array(sheet.grid.row_numbers[at])
        columns["is_download"] = pa.repeat(sheet.grid.is_download, len(rows))
        if draws.size:
            has_draws = np.asarray(~np.isnan(draws[at]).all(axis=1))
            columns["given_draws"] = draws_column(draws[at][has_draws], has_draws)
        if len(rows):
            yield _batch(columns, schema)


def _texts(sheet: Sheet, names: Names) -> dict[str, tuple[NDArray[np.int32], pa.Array]]:
    """Return each column's codes and words. A name's key has the codes of the name."""
    labels = {"record": "row", "input": sheet.table.name, "file": sheet.grid.name}
    texts = sheet.texts | {name: Text.constant(text, len(sheet)) for name, text in labels.items()}
    columns = {name: (text.codes, text.dictionary()) for name, text in texts.items()}
    dimensions = {
        "parent": sheet.table.columns[0].name,
        "mediator": "risk",
        "to_category": "category",
    }
    for column in sheet.table.columns:
        if column.kind == "name":
            text, dimension = sheet.text(column.name), dimensions.get(column.name, column.name)
            keys = pa.array([names.key(dimension, name) for name in text.words], pa.string())
            columns[f"{column.name}_key"] = text.codes, keys
    return columns
