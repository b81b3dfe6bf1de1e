"""The order of groups, as far as their names give one."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from riskburden.core.names import fold
from riskburden.reading.ages import is_unknown

# One number, with the same words before it in every name. After it a name may say which end it is.
_NUMBERED = re.compile(r"([^\d<>]*?)\s*(\d{1,3})(?:st|nd|rd|th)?(?!\w)([^\d%+]*)")
_WORST_OFF = re.compile(r"most (deprived|disadvantaged)|poorest|least (affluent|advantaged)")
_BEST_OFF = re.compile(r"least (deprived|disadvantaged)|richest|wealthiest|most (affl|advantaged)")
_UNPLACED = ("missing", "na", "n/a", "other", "not reported", "unclassified")


@dataclass(frozen=True)
class Order:
    """Names from the most deprived to the least."""

    names: tuple[str, ...]
    # Whether a name says which end it is. If none does, the lowest number is taken to come first.
    is_stated: bool


def order_in_names(names: Collection[str]) -> Order | None:
    """Return the order of numbered names, without those such as Unknown.

    >>> order_in_names(["Q10", "Unknown", "Q2"])
    Order(names=('Q2', 'Q10'), is_stated=False)
    >>> order_in_names(["1 (least deprived)", "2"])
    Order(names=('2', '1 (least deprived)'), is_stated=True)
    >>> order_in_names(["Low", "Middle", "High"])
    """
    placed = [name for name in names if not is_unknown(name) and fold(name) not in _UNPLACED]
    parts = {name: match for name in placed if (match := _NUMBERED.fullmatch(fold(name)))}
    numbers = {name: int(match[2]) for name, match in parts.items()}
    stems = {re.sub(r"\W", "", match[1]) for match in parts.values()}
    if len(set(numbers.values())) != len(placed) or len(stems) != 1 or len(placed) < 2:
        return None
    rising = sorted(placed, key=numbers.__getitem__)
    first, last = fold(rising[0]), fold(rising[-1])
    is_rising = bool(_WORST_OFF.search(first) or _BEST_OFF.search(last))
    is_falling = bool(_BEST_OFF.search(first) or _WORST_OFF.search(last))
    if is_rising and is_falling:
        return None
    return Order(tuple(rising[::-1] if is_falling else rising), is_rising or is_falling)
