"""A query's rows as compressed chunks, so that the page decodes only those that it shows."""

import base64
import zlib
from collections.abc import Sequence
from dataclasses import dataclass

import duckdb

# A chunk's key, and its columns as JSON that is deflated and then in base 64.
Chunk = tuple[list[object], str]
_MOST_DIGITS = 6


@dataclass(frozen=True)
class Dataset:
    """Rows for the page. All that share a value of the `keys` columns make one chunk."""

    keys: Sequence[str]
    query: str
    significant_digits: int = _MOST_DIGITS
    # What a reader is told of the rows that were left out.
    omission: str | None = None


def with_intervals(*columns: str) -> str:
    return ", ".join(f"{name}, {name}_lower, {name}_upper" for name in columns)


def chunks_of(results: duckdb.DuckDBPyConnection, dataset: Dataset) -> list[Chunk]:
    rows = results.sql(dataset.query)
    fields = {
        name: _shortened(f'"{name}"', _digits(name, rows.columns, dataset.significant_digits))
        if str(kind) == "DOUBLE"
        else f'"{name}"'
        for name, kind in zip(rows.columns, rows.types, strict=True)
        if name not in dataset.keys
    }
    keys = ", ".join(dataset.keys)
    row = ", ".join(f"'{name}': {value}" for name, value in fields.items())
    columns = ", ".join(f"""'{name}': [entry."{name}" for entry in entries]""" for name in fields)
    gathered = f"select {keys}, list_sort(list({{{row}}})) as entries from ({dataset.query})"
    results.execute(
        f"select {keys}, to_json({{{columns}}})::varchar from ({gathered} group by all) "
        f"order by {keys}"
    )
    return [
        (key, base64.b64encode(zlib.compress(text.encode())).decode())
        for *key, text in iter(results.fetchone, None)
    ]


def _digits(name: str, columns: Sequence[str], usual: int) -> str:
    """The page prints more digits of a narrow interval, so that its ends differ."""
    stem = name.removesuffix("_lower").removesuffix("_upper")
    if usual == _MOST_DIGITS or f"{stem}_lower" not in columns:
        return str(usual)
    is_narrow = f"{stem}_upper - {stem}_lower < 0.11 * abs({stem})"
    return f"if({is_narrow}, {_MOST_DIGITS}, {usual})"


def _shortened(column: str, digits: str) -> str:
    """Cut digits off, but never the first decimal.

    Rounding here and again on the page would show 12.349996 as 12.4. The small factor keeps a
    value such as 0.29, which lies just under that in binary, from losing its last digit.
    """
    magnitude = f"floor(log10(greatest(abs({column}), 1e-15)))"
    scale = f"pow(10, greatest({digits} - 1 - {magnitude}, 1))"
    return f"trunc({column} * {scale} * (1 + 1e-14)) / {scale}"
