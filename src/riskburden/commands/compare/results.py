"""The results that differ."""

from typing import Any

from duckdb import DuckDBPyConnection

from riskburden.commands.compare.catalog import columns_of, shared_columns
from riskburden.core.findings import readable
from riskburden.core.sql_text import identifier
from riskburden.runtime.dbt_files import mart_keys

# Sums differ in their last digits from build to build, and intervals are in single precision.
_TOLERANCE, _TOLERANCE_OF_BOUNDS, _NOTHING = 1e-9, 1e-6, 1e-12
_HEADLINES = {
    "aggregated_paf": ("attributable", "concat_ws(', ', location, year, risk)"),
    "scenario_impact": ("averted", "concat_ws(', ', location, year, scenario, risk)"),
}
_IS_TOTAL = "sex = 'both' and age = 'All ages' and cause = 'All causes'"


def headline_lines(both: DuckDBPyConnection, top: int) -> list[str]:
    lines = []
    for table, (value, label) in _HEADLINES.items():
        if not shared_columns(both, f"main.{table}"):
            continue
        ends = f"[{value}, {value}_lower, {value}_upper]"
        totals = (
            f"(select {label} as label, measure, {ends} as ends "
            f"from {{}}.main.{table} where {_IS_TOTAL})"
        )
        differs = " or ".join(
            _differs(f"a.ends[{place}]", f"b.ends[{place}]", is_bound=place > 1)
            for place in (1, 2, 3)
        )
        # Deaths and years cannot be ranked together, so each measure has its own list. A total
        # that only one side has comes last, or an added place would hide every change.
        rows = both.execute(f"""
            select measure, label, a.ends, b.ends, row_number() over (
                partition by measure
                order by a.ends[1] is null or b.ends[1] is null,
                    abs(coalesce(b.ends[1], 0) - coalesce(a.ends[1], 0)) desc, label
            ) as place
            from {totals.format("a")} as a
            full join {totals.format("b")} as b using (label, measure)
            where {differs}
            qualify place <= {top}
            order by measure != 'deaths', measure, place
        """).fetchall()
        for measure in dict.fromkeys(row[0] for row in rows):
            lines.append(f"{value.capitalize()} {measure}:")
            lines += [f"  {_headline(*row[1:4])}" for row in rows if row[0] == measure]
    return lines


def _headline(label: str, before: list[Any] | None, after: list[Any] | None) -> str:
    def shown(ends: list[Any] | None) -> str:
        if not ends or ends[0] is None:
            return "none"
        has_interval = ends[1] is not None and ends[1] != ends[2]
        return readable(ends[0]) + (
            f" ({readable(ends[1])} to {readable(ends[2])})" if has_interval else ""
        )

    line = f"{label}: {shown(before)} -> {shown(after)}"
    if not before or not after or before[0] is None or after[0] is None:
        return line
    if abs(change := after[0] - before[0]) <= _TOLERANCE * abs(before[0]):
        return f"{line}, the interval alone"
    share = f" or {change / abs(before[0]):+.1%}" if before[0] else ""
    return f"{line}, by {'+' * (change > 0)}{readable(change)}{share}"


def table_lines(both: DuckDBPyConnection) -> list[str]:
    found = [_table(both, name, keys) for name, keys in sorted(mart_keys().items())]
    ranked = sorted((each for each in found if each), key=lambda each: -each[0])
    return [line for _, line in ranked] + _warning_lines(both)


def _table(both: DuckDBPyConnection, name: str, keys: list[str]) -> tuple[float, str] | None:
    """Return the largest relative change in a table, and a line that describes them all."""
    if not (types := shared_columns(both, f"main.{name}")):
        holders = [
            s
            for s in "ab"
            if columns_of(both, f"{s}.main.{name}")
            and both.execute(f"from {s}.main.{name} limit 1").fetchall()
        ]
        return (1, f"{name}: only in {holders[0].upper()}") if holders else None
    keys = [identifier(key) for key in keys if key in types]
    values = {column: identifier(column) for column in types if identifier(column) not in keys}
    sizes = ", ".join(
        f"{{size: {_size(sql, types[column], column.endswith(('_lower', '_upper')))}, "
        f"name: '{column}', before: a.{sql}::varchar, after: b.{sql}::varchar}}"
        for column, sql in values.items()
    )
    same = " and ".join(f"a.{key} is not distinct from b.{key}" for key in keys)
    [(only_a, only_b, changed, count, largest)] = both.execute(f"""
        with paired as (
            select a.is_there as in_a, b.is_there as in_b, list_max([{sizes}]) as largest,
                concat_ws(', ', {", ".join(f"a.{key}" for key in keys)}) as label
            from (select *, true as is_there from a.main.{name}) as a
            full join (select *, true as is_there from b.main.{name}) as b on {same}
        )
        select count(*) filter (in_b is null), count(*) filter (in_a is null),
            count(*) filter (in_a and in_b and largest.size > 0), count(*) filter (in_a and in_b),
            max({{change: largest, label: label}}) filter (in_a and in_b)
        from paired
    """).fetchall()
    words = [
        f"{rows:,} row(s) only in {side}" for rows, side in ((only_a, "A"), (only_b, "B")) if rows
    ]
    size = 1.0 if words else 0.0
    if changed:
        change = largest["change"]
        before, after = (_shown(change[end], types[change["name"]]) for end in ("before", "after"))
        words.append(
            f"{changed:,} of {count:,} rows differ, most of all {change['name']} of "
            f"{largest['label']}: {before} -> {after}"
        )
        size = max(size, change["size"])
    return (size, f"{name}: {'; '.join(words)}") if words else None


def _differs(before: str, after: str, is_bound: bool) -> str:
    tolerance = _TOLERANCE_OF_BOUNDS if is_bound else _TOLERANCE
    return (
        f"coalesce(abs({after} - {before}) > {tolerance} * greatest(abs({before}), abs({after})) "
        f"+ {_NOTHING}, {before} is distinct from {after})"
    )


def _size(column: str, kind: str, is_bound: bool) -> str:
    """Return SQL for a change as a share of the larger value. Any change of a word is 1."""
    before, after = f"a.{column}", f"b.{column}"
    if kind != "DOUBLE":
        return f"({before} is distinct from {after})::double"
    share = f"abs({after} - {before}) / greatest(abs({before}), abs({after}))"
    return f"if({_differs(before, after, is_bound)}, coalesce({share}, 1), 0)"


def _shown(text: str | None, kind: str) -> str:
    return "empty" if text is None else readable(float(text)) if kind == "DOUBLE" else text


def _warning_lines(both: DuckDBPyConnection) -> list[str]:
    if not shared_columns(both, "main.input_findings"):
        return []
    codes = "select code from {}.main.input_findings where severity = 'warning'"
    lines = []
    for side, other in (("a", "b"), ("b", "a")):
        query = f"{codes.format(side)} except {codes.format(other)} order by 1"
        if found := [code for (code,) in both.execute(query).fetchall()]:
            lines.append(f"input_findings: only {side.upper()} warns of {', '.join(found)}")
    return lines
