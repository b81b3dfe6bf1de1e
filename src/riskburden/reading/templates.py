"""Commented, empty input files, written from the contract so that they cannot drift from it."""

import textwrap

from riskburden.reading.columns import Table


def template(table: Table) -> str:
    """Return a file that documents the table in comments and ends with its header."""
    lines = [f"{table.name}: {table.meaning}", ""]
    for column in table.columns:
        entry = f"{column.name}{' (required)' if column.required else ''}: {column.meaning}"
        lines += textwrap.wrap(entry, width=96, initial_indent="  ", subsequent_indent="      ")
    if table.quantities:
        lines.append("  draw_0 and so on: your own draws of the value")
    lines += ["", "An example with made-up values:", *(f"  {row}" for row in table.example)]
    lines += ["", "Add rows below the header. Delete any column or file that you do not need."]
    comments = "".join(f"# {line}".rstrip() + "\n" for line in lines)
    return comments + ",".join(column.name for column in table.columns) + "\n"
