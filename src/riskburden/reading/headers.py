"""What a column's heading means."""

import re
from collections.abc import Container, Sequence
from functools import lru_cache

from riskburden.core.names import fold

DRAW_COLUMN = re.compile(r"draw_?(\d+)")
# Other headings for the contract's columns, most of them IHME's. The first that a file has is used.
SYNONYMS = {
    "location": ("location_name",),
    "year": ("year_id",),
    "sex": ("sex_name", "sex_label", "gender"),
    "age": ("age_name", "age_group_name", "age_group"),
    "cause": ("cause_name", "cause_of_death_or_injury"),
    "risk": ("rei_name", "rei", "risk_factor"),
    "measure": ("measure_name",),
    "metric": ("metric_name",),
    "parent": ("parent_name",),
    "value": ("val",),
    "lower": ("lower_bound",),
    "upper": ("upper_bound",),
    "sequela": ("sequela_name",),
    "weight": ("std_population", "percent_of_population"),
}
# Headings that mean one of the contract's columns only in one table.
TABLE_SYNONYMS: dict[str, dict[str, tuple[str, ...]]] = {
    "life_table": {"exact_age": ("age", "age_start")},
    "disability_weights": {"disability_weight": ("mean", "weight", "value")},
    "mediation": {"factor": ("mean_mediation",)},
}
ID_COLUMNS = {
    "location": ("location_id",),
    "sex": ("sex_id",),
    "age": ("age_id", "age_group_id"),
    "cause": ("cause_id",),
    "risk": ("rei_id",),
    "measure": ("measure_id",),
    "metric": ("metric_id",),
}
RELATIVE_RISK_WORKBOOK = ("risk_outcome", "category_units", "morbidity_mortality", "sex")
_KNOWN = {
    *(name for names in (*SYNONYMS.values(), *ID_COLUMNS.values()) for name in names),
    *RELATIVE_RISK_WORKBOOK,
}


@lru_cache(maxsize=50_000)
def identifier(heading: str) -> str:
    """Return a heading in lower case, with one underscore for each run of spaces or punctuation."""
    text = fold(heading)
    return re.sub(r"[\s_./\"'-]+", "_", text).strip("_") or text


def find_header(rows: Sequence[Sequence[str]], expected: Container[str]) -> tuple[int, int] | None:
    """Return the position of the header among a file's first rows, and its count of known names.

    Rows above the header are titles. `expected` holds the columns of the input tables, and any
    further names that a mapping uses.
    """
    scores = {}
    for position, row in enumerate(rows):
        filled = [cell for cell in row if cell.strip()]
        if filled and not is_comment(filled):
            names = set(map(identifier, filled[:100]))
            known = sum(n in _KNOWN or n in expected or bool(DRAW_COLUMN.match(n)) for n in names)
            scores[position] = known, len(filled)
    if not scores:
        return None
    # A cell of data may happen to spell a column's name, but hardly a quarter of a row.
    likely = [at for at, (known, filled) in scores.items() if known >= min(3, filled / 4)]
    widest = max(filled for _, filled in scores.values())
    first_full = next(at for at, (_, filled) in scores.items() if filled >= 0.75 * widest)
    position = max(likely, key=lambda at: scores[at][0], default=first_full)
    if scores[position][0] < 2 and position > first_full:
        position = first_full
    return position, scores[position][0]


def is_comment(filled: Sequence[str]) -> bool:
    # A lone # heads a column of row numbers.
    first = filled[0].strip()
    return first.startswith("#") and (first != "#" or len(filled) == 1)
