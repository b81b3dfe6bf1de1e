"""The lines of mapping.yml that would mend a file, written so that they can be pasted."""

import json
import re
from collections.abc import Iterable

from riskburden.core.arrays import Flags
from riskburden.reading.grid import Grid

_MOST_CODES = 10
_NEEDS_NO_QUOTES = re.compile(r"\w([\w .+/()-]*[\w.+)])?")


def scalar(text: str) -> str:
    """Return text as YAML takes it inside braces.

    >>> print(scalar("45 to 49"), scalar("2021*"))
    45 to 49 "2021*"
    """
    return text if _NEEDS_NO_QUOTES.fullmatch(text) else json.dumps(text, ensure_ascii=False)


def choice_line(key: str, heading: str, values: Iterable[str]) -> str:
    """Return a line of keep or drop."""
    listed = list(map(scalar, values))
    chosen = listed[0] if len(listed) == 1 else f"[{', '.join(listed)}]"
    return f"`{key}: {{{scalar(heading)}: {chosen}}}`"


def for_unknown_codes(grid: Grid, column: str, rows: Flags) -> str:
    heading = grid.headers.get(column, column)
    codes = grid.distinct(column, rows)
    if not codes or "(set in " in heading:
        return ""
    pairs = ", ".join(f"{scalar(code)}: ..." for code in codes[:_MOST_CODES])
    more = f" ({len(codes) - _MOST_CODES:,} more codes are unknown.)" * (len(codes) > _MOST_CODES)
    return (
        f" In this file's entry in mapping.yml, say what is meant with `replace: {{{column}: "
        f"{{{pairs}}}}}`, or leave the rows out with "
        f"{choice_line('drop', heading, codes[:_MOST_CODES])}.{more}"
    )
