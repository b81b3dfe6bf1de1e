"""Giving up detail, so that the report of a large study stays small."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import duckdb

from riskburden.commands.report.chunks import Dataset

# One more than the page prints of a fraction or a small number, so that it still rounds rightly.
_FEWEST_DIGITS = 4
LATEST_YEAR = "year is not distinct from latest_year"


@dataclass(frozen=True)
class Detail:
    """Which rows to keep, and what a reader is told about the rest."""

    condition: str
    note: str | None = None


EVERYTHING = Detail("true")
CAUSES_IN_LATEST_YEAR = Detail(
    f"cause = 'All causes' or {LATEST_YEAR}",
    "To keep this file small, single causes are included for the latest year only.",
)
ALL_CAUSES = Detail(
    "cause = 'All causes'", "To keep this file small, this table is for all causes together."
)
ONLY_LATEST_YEAR = Detail(
    LATEST_YEAR, "To keep this file small, this is included for the latest year only."
)
ALL_CAUSES_IN_LATEST_YEAR = Detail(
    f"cause = 'All causes' and {LATEST_YEAR}",
    "To keep this file small, this table is for all causes together, in the latest year only.",
)


def fitted(
    results: duckdb.DuckDBPyConnection, whole: Dataset, details: Sequence[Detail], most_rows: int
) -> Dataset:
    """Return the dataset in the first detail that has few enough rows, or else in the last."""
    series = ", ".join(key for key in whole.keys if key != "year")
    dated = f"""
        ({whole.query}) inner join (
            select {series}, max(year) as latest_year from ({whole.query}) group by all
        ) using ({series})
    """
    counts = ", ".join(f"count(*) filter (where {detail.condition})" for detail in details)
    [sizes] = results.execute(f"select {counts} from {dated}").fetchall()
    fitting = (each for each, size in zip(details, sizes, strict=True) if size <= most_rows)
    detail = next(fitting, details[-1])
    if not detail.note:
        return whole
    query = f"select * exclude (latest_year) from {dated} where {detail.condition}"
    return replace(whole, query=query, significant_digits=_FEWEST_DIGITS, omission=detail.note)
