"""What `riskburden compare` prints."""

from pathlib import Path

import duckdb

from riskburden.commands.compare.inputs import input_lines, var_lines
from riskburden.commands.compare.results import headline_lines, table_lines
from riskburden.core.sql_text import literal
from riskburden.runtime.results import complete_results


def compare(first: Path, second: Path, top: int = 10) -> list[str]:
    lines, has_inputs = [], True
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as both:
        for name, path in (("a", first), ("b", second)):
            with complete_results(path) as results:
                lines.append(f"{name.upper()} is '{path}'. {results.caution or ''}".strip())
                # After a failed build, the rows that were read are not those behind the results.
                has_inputs &= not results.caution
        both.execute(f"attach {literal(str(first))} as a (type duckdb, read_only)")
        if first.samefile(second):
            return [*lines, "These are one file. Build each study into a warehouse of its own."]
        both.execute(f"attach {literal(str(second))} as b (type duckdb, read_only)")
        sections = {
            "Vars": var_lines(both),
            "Inputs": input_lines(both, top, has_inputs),
            "Totals for all ages, sexes and causes, largest change first": headline_lines(
                both, top
            ),
            "Result tables, largest change first": table_lines(both),
        }
    for title, own in sections.items():
        lines += ["", title, *(f"  {line}" for line in own or ["No difference."])]
    return lines
