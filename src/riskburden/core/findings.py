"""What the reader has to say about the inputs."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Literal

import numpy as np

Severity = Literal["error", "warning", "info"]
_LONGEST_QUOTE = 120


@dataclass(frozen=True)
class FileRows:
    """Some rows of a file. Their numbers are 64-bit integers end to end, for they may be many."""

    file: str
    numbers: bytes


@dataclass(frozen=True)
class Finding:
    severity: Severity
    input: str
    code: str
    message: str
    # The rows that a warning is about, by which the burden at stake is found.
    origins: tuple[FileRows, ...] = ()


class UnreadableFileError(Exception):
    """A file that cannot be read as a table. The message says why, and what to do."""


def suggestion(name: str, known: Collection[str]) -> str:
    """Return a sentence that offers a known name, or nothing if none is plausible.

    >>> suggestion("Blood pressure", ["Occupational noise", "High systolic blood pressure"])
    " Did you mean 'High systolic blood pressure'?"
    """
    words = _words(name)
    holding = [other for other in known if _is_part(words, _words(other))]
    candidates = get_close_matches(name, sorted(known), 1, 0.75) or sorted(holding, key=len)
    return f" Did you mean '{candidates[0]}'?" if candidates else ""


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name.casefold())


def _is_part(one: list[str], other: list[str]) -> bool:
    """Say whether one name is some of the other's words, or their initials."""
    short, long = sorted((one, other), key=len)
    if len(short) == 1 and len(short[0]) > 2 and "".join(w[0] for w in long).endswith(short[0]):
        return True
    return bool(short) and set(short) <= set(long)


def quoted(text: object) -> str:
    """Return a user's text for a message, on one line and cut short if it is long."""
    line = " ".join(str(text).split())
    return f"'{line}'" if len(line) <= _LONGEST_QUOTE else f"'{line[:_LONGEST_QUOTE]}...'"


def some_of(items: Iterable[object], most: int = 5) -> str:
    """Return the first few distinct items, and how many more there are."""
    distinct = list(dict.fromkeys(map(str, items)))
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return "; ".join(distinct[:most]) + more


def readable(number: float) -> str:
    """Return a number as people write it. The macro of this name does the same in SQL.

    >>> readable(9860350.2), readable(0.000012), readable(2.5)
    ('9,860,350', '0.000012', '2.5')
    """
    if abs(number) >= 1000:
        return f"{number:,.0f}"
    return np.format_float_positional(number, 4, fractional=False, trim="-")
