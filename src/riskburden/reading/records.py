"""The one Arrow table that carries an input folder into the warehouse."""

from collections.abc import Iterable
from dataclasses import asdict

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats
from riskburden.core.draws.storage import DRAWS_TYPE, draws_column
from riskburden.core.findings import Finding
from riskburden.core.names import Names
from riskburden.reading.cells import Text
from riskburden.reading.columns import Contract
from riskburden.reading.sheet import Sheet

_TEXT = pa.dictionary(pa.int32(), pa.string())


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


def row_records(sheet: Sheet, draws: Floats, names: Names, schema: pa.Schema) -> pa.Table:
    """Return a sheet's sound rows."""
    labels = {"record": "row", "input": sheet.table.name, "file": sheet.grid.name}
    texts = sheet.texts | {name: Text.constant(text, len(sheet)) for name, text in labels.items()}
    dimensions = {
        "parent": sheet.table.columns[0].name,
        "mediator": "risk",
        "to_category": "category",
    }
    for column in sheet.table.columns:
        if column.kind == "name":
            dimension = dimensions.get(column.name, column.name)
            keys = sheet.text(column.name).recoded(lambda name: names.key(dimension, name))  # noqa: B023
            texts[f"{column.name}_key"] = keys
    columns = {name: text.to_arrow() for name, text in texts.items()}
    columns |= {
        name: pa.array(values, from_pandas=True)
        for name, values in sheet.values.items()
        if name in schema.names
    }
    columns |= {name: pa.array(flags) for name, flags in sheet.flags.items()}
    columns["row_number"] = pa.array(sheet.grid.row_numbers)
    columns["is_download"] = pa.repeat(sheet.grid.is_download, len(sheet))
    if draws.size:
        has_draws = np.asarray(~np.isnan(draws).all(axis=1))
        columns["given_draws"] = draws_column(draws[has_draws], has_draws)
    empty = {kind: pa.nulls(len(sheet), kind) for kind in set(schema.types)}
    rows = pa.table([columns.get(f.name, empty[f.type]) for f in schema], schema=schema)
    is_unused = sheet.is_faulty | sheet.is_left_out
    return rows.filter(~is_unused) if is_unused.any() else rows


def all_records(
    rows: Iterable[pa.Table],
    checksums: dict[str, str],
    findings: Iterable[Finding],
    schema: pa.Schema,
) -> pa.Table:
    """Return records of three kinds, told apart by the column `record`: row, file and finding."""
    others = [{"record": "file", "file": name, "checksum": sha} for name, sha in checksums.items()]
    # A file that a mapping reads twice has the same things said of it twice.
    others += [{"record": "finding", **asdict(finding)} for finding in dict.fromkeys(findings)]
    records = pa.concat_tables([pa.Table.from_pylist(others, schema), *rows])
    return records.append_column("row_id", pa.array(np.arange(records.num_rows)))
