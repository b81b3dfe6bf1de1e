"""What the reader has to say about the inputs."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

Severity = Literal["error", "warning", "info"]
_LONGEST_QUOTE = 120


@dataclass(frozen=True)
class Finding:
    severity: Severity
    input: str
    code: str
    message: str


class UnreadableFileError(Exception):
    """A file that cannot be read as a table. The message says why, and what to do."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known name, or nothing if there is none."""
    candidates = sorted(known)
    if nearest := get_close_matches(name, candidates, n=1):
        return f" Did you mean '{nearest[0]}'?"
    nearest = get_close_matches(name, candidates, n=1, cutoff=0)
    return f" The nearest known name is '{nearest[0]}'." if nearest else ""


def quoted(text: object) -> str:
    """Return a user's text for a message, on one line and cut short if it is long."""
    line = " ".join(str(text).split())
    return f"'{line}'" if len(line) <= _LONGEST_QUOTE else f"'{line[:_LONGEST_QUOTE]}...'"


def some_of(items: Iterable[object], most: int = 5) -> str:
    """Return the first few distinct items, and how many more there are."""
    distinct = list(dict.fromkeys(map(str, items)))
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return "; ".join(distinct[:most]) + more
