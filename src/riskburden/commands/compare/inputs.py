"""The vars, files and input rows that differ."""

import json
from collections import Counter
from contextlib import ExitStack
from typing import Any

from duckdb import DuckDBPyConnection

from riskburden.commands.compare.catalog import columns_of
from riskburden.core.sql_text import identifier
from riskburden.runtime.packed_steps import unpacked

_STEP = "stg_input_records"
_NO_VARS = {"built_at", "input_checksums", "inputs", "format_version"}
# These say where a row stands, or follow from its other columns.
_NOT_CONTENTS = {"record", "file", "row_number", "row_id", "checksum", "library_version", "age"}
_NOT_CONTENTS |= {"severity", "code", "message", "origins", "unread_columns"}
# These numbers say which row it is, and the others what it holds.
_PLACES = {"year", "age_start", "age_end", "level", "years", "exact_age"}


def var_lines(both: DuckDBPyConnection) -> list[str]:
    first, second = (_settings(both, side) for side in "ab")
    return [
        f"{name}: {_shown(first.get(name, 'not recorded'))} -> "
        f"{_shown(second.get(name, 'not recorded'))}"
        for name in first | second
        if name not in _NO_VARS and first.get(name) != second.get(name)
    ]


def input_lines(both: DuckDBPyConnection, top: int, has_inputs: bool) -> list[str]:
    first, second = (json.loads(_settings(both, side)["input_checksums"] or "{}") for side in "ab")
    files = [
        f"{name}: "
        + ("only in B" if name not in first else "only in A" if name not in second else "differs")
        for name in sorted(first | second)
        if first.get(name) != second.get(name)
    ]
    lines = _limited(files, top, "file(s)")
    with ExitStack() as stack:
        if not (has_inputs and all(_open_records(both, side, stack) for side in "ab")):
            unheld = "Their rows cannot be compared, since A or B does not hold them."
            return lines and [*lines, unheld]
        changes = sorted(_changed_rows(both), key=lambda change: (-change[0], change[2]))
    if not changes:
        return lines and [*lines, "The rows that were read from them are the same."]
    counts = Counter(table for _, table, _ in changes)
    lines.append(f"Rows that differ: {', '.join(f'{n:,} of {t}' for t, n in counts.most_common())}")
    return lines + _limited([line for _, _, line in changes], top, "row(s)")


def _open_records(both: DuckDBPyConnection, side: str, stack: ExitStack) -> bool:
    """Make the view records_a or records_b, if that warehouse holds the rows that were read."""
    rows = stack.enter_context(unpacked(both, side, [_STEP])).get(_STEP)
    if not rows and not columns_of(both, rows := f"{side}.main_staging.{_STEP}"):
        return False
    both.execute(f"create temp view records_{side} as from {rows}")
    return True


def _settings(both: DuckDBPyConnection, side: str) -> dict[str, Any]:
    names = columns_of(both, f"{side}.main.build_info")
    return dict(zip(names, both.execute(f"from {side}.main.build_info").fetchall()[0], strict=True))


def _changed_rows(both: DuckDBPyConnection) -> list[tuple[float, str, str]]:
    """Return each change's relative size, its table and its words. A moved row is no change."""
    first, second = (columns_of(both, f"temp.main.records_{side}") for side in "ab")
    types = {k: v for k, v in first.items() if k in second and k not in _NOT_CONTENTS}
    contents = f"row({', '.join(map(identifier, types))})"
    numbers = [
        n for n, kind in types.items() if kind.startswith(("DOUBLE", "FLOAT")) and n not in _PLACES
    ]
    keys = [name for name in types if name not in numbers]
    unmatched: dict[str, dict[tuple[Any, ...], list[dict[str, Any]]]] = {"a": {}, "b": {}}
    for side, other in (("a", "b"), ("b", "a")):
        numbered = (
            f"select *, md5_number({contents}::varchar) as contents, "
            "row_number() over (partition by contents order by row_id) as turn "
            "from records_{} where record = 'row'"
        )
        query = (
            f"from ({numbered.format(side)}) anti join ({numbered.format(other)}) "
            "using (contents, turn) order by row_id"
        )
        for row in both.sql(query).to_arrow_table().to_pylist():
            unmatched[side].setdefault(tuple(str(row[key]) for key in keys), []).append(row)
    changes = []
    for key in unmatched["a"] | unmatched["b"]:
        before, after = (unmatched[side].get(key, []) for side in "ab")
        changes += [_change(old, new, numbers) for old, new in zip(before, after, strict=False)]
        for side, rows in (("A", before[len(after) :]), ("B", after[len(before) :])):
            changes += [(1.0, row["input"], f"{_named(row)}: only in {side}") for row in rows]
    return changes


def _change(old: dict[str, Any], new: dict[str, Any], numbers: list[str]) -> tuple[float, str, str]:
    sizes, words = [0.0], []
    for name in numbers:
        before, after = old[name], new[name]
        if before == after:
            continue
        is_plain = isinstance(before, float) and isinstance(after, float)
        sizes.append(abs(after - before) / max(abs(before), abs(after)) if is_plain else 1)
        words.append(
            "its draws" if name == "given_draws" else f"{name} {_shown(before)} -> {_shown(after)}"
        )
    return max(sizes), new["input"], f"{_named(new)}: {', '.join(words)}"


def _named(row: dict[str, Any]) -> str:
    names = ("scenario", "location", "year", "sex", "age", "risk", "cause", "category", "level")
    labels = [_shown(row[name]) for name in names if row.get(name) is not None]
    labels = [label for label in labels if label not in ("All locations", "both", "All ages")]
    return f"{row['file']}, row {row['row_number']}" + f" ({', '.join(labels)})" * bool(labels)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "empty" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def _limited(lines: list[str], top: int, unit: str) -> list[str]:
    more = f"... and {len(lines) - top:,} more {unit}, which a larger --top lists"
    return lines if len(lines) <= top else [*lines[:top], more]
