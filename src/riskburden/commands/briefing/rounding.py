"""Numbers as journals print them."""

import math
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

NO_INTERVAL = "(no interval)"
MISSING = "not estimated"
# Draws are kept in single precision, so a smaller number or relative width is only their noise.
NOISE = 1e-6
_DIGITS = Context(prec=400, rounding=ROUND_HALF_UP)


def plain(value: float) -> str:
    """Return three significant figures, and one decimal at most unless that would leave 0.

    >>> plain(2573807.7), plain(78.46), plain(3.456), plain(0.0042)
    ('2,570,000', '78.5', '3.5', '0.004')
    """
    return _printed(value, _place(abs(value)))


def with_interval(value: float, lower: float | None, upper: float | None, unit: str = "") -> str:
    """Round all three to one decimal place, which is fine enough to show the interval's width.

    >>> with_interval(12345, 10111, 14480), with_interval(126.9, 126.7, 127.2)
    ('12,300 (10,100 to 14,500)', '126.9 (126.7 to 127.2)')
    """
    if lower is not None and (upper is None or math.isinf(upper)):
        return f"{plain(value)}{unit} (from {plain(lower)}, with no upper limit)"
    if lower is None or upper is None or upper - lower <= NOISE * max(abs(upper), 1):
        return f"{plain(value)}{unit} {NO_INTERVAL}"
    width = upper - lower
    place = min(_place(max(abs(value), width / 10)), math.floor(math.log10(width / 4)))
    estimate, low, high = (_printed(number, place) for number in (value, lower, upper))
    return f"{estimate}{unit} ({low} to {high})"


def figure(row: Mapping[str, Any] | None, column: str) -> str:
    """Return a column of a mart with its interval. Fractions become percentages."""
    if row is None or row[column] is None:
        return MISSING
    scale, unit = (100, "%") if column in ("paf", "pif") else (1, "")
    lower, upper = (row[f"{column}_{end}"] for end in ("lower", "upper"))
    lower, upper = (None if bound is None else scale * bound for bound in (lower, upper))
    return with_interval(scale * row[column], lower, upper, unit)


def _place(size: float) -> int:
    return max(math.floor(math.log10(max(size, 1))) - 2, -1)


def _printed(value: float, place: int) -> str:
    if abs(value) < NOISE:
        return "0"
    exact = Decimal(repr(float(value)))
    rounded = exact.quantize(Decimal(1).scaleb(place), context=_DIGITS)
    if not rounded:
        # Which side of 0 a bound lies on is what a reader looks for.
        rounded = Context(prec=1, rounding=ROUND_HALF_UP).plus(exact)
    return f"{rounded:,f}".replace("-", "\N{MINUS SIGN}")
