"""Finding the one row of aggregated_paf that some options name."""

from collections.abc import Mapping
from typing import Any

from duckdb import DuckDBPyConnection

from riskburden.core.errors import CommandError
from riskburden.core.findings import quoted, some_of, suggestion
from riskburden.core.names import fold
from riskburden.runtime.results import records

# Each key, and the value that it takes when it is left out and the study has several.
KEYS = {
    "location": "location_level = 0",
    "year": "year = max(year) over ()",
    "measure": "measure = 'deaths'",
    "cause": "cause = 'All causes'",
    "sex": "sex = 'both'",
    "age": "age = 'All ages'",
    "risk": "risk = 'All risks'",
}


def chosen_row(warehouse: DuckDBPyConnection, asked: Mapping[str, str | None]) -> dict[str, Any]:
    rows = "from main.aggregated_paf where true"
    values: list[object] = []
    # What is asked for narrows the choice of what is not.
    for key in sorted(KEYS, key=lambda key: asked.get(key) is None):
        query = f"select distinct {key}, {KEYS[key]} {rows} order by 1"
        values.append(
            _choice(key, asked.get(key), dict(warehouse.execute(query, values).fetchall()))
        )
        rows += f" and {key} is not distinct from ?"
    return records(warehouse, rows, *values)[0]


def _choice(key: str, asked: str | None, options: dict[Any, bool]) -> Any:
    if not options:
        raise CommandError("aggregated_paf is empty: it needs burden, and a PAF for some of it.")
    if asked is None:
        found = list(options) if len(options) == 1 else [x for x, usual in options.items() if usual]
        problem = f"The study has more than one {key}."
    else:
        found = [option for option in options if fold(str(option)) == fold(asked)]
        names = list(map(str, options))
        problem = f"There is no result for the {key} {quoted(asked)}.{suggestion(asked, names)}"
    if len(found) != 1:
        raise CommandError(f"{problem} Give --{key} as one of: {some_of(options, 30)}.")
    return found[0]
