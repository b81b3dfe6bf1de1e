"""The equation of int_change_effects, for the central value and every draw at once."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

import numpy as np

from riskburden.core.arrays import Floats

EFFECTS = ("due_to_population", "due_to_ageing", "due_to_exposure", "due_to_other")
# As in the macro is_whole_burden.
_NOTHING_LEFT = 1e-6


@dataclass(frozen=True)
class Year:
    """A row for each cell. Burdens have a column for each realisation, and the rest just one."""

    all_people: Floats
    people: Floats
    paf: Floats
    burden: Floats
    attributable: Floats


def effects_on_product(before: Sequence[Floats], after: Sequence[Floats]) -> list[Floats]:
    """Return the Shapley value of each of up to four factors in the change of their product.

    It is the factor's change times the mean of the others' product along the straight line from
    before to after. That product is at most a cubic, for which Simpson's rule is exact.
    """
    middle = [(first + last) / 2 for first, last in zip(before, after, strict=True)]
    effects = []
    for own in range(len(middle)):
        first, halfway, last = (
            prod(factor for place, factor in enumerate(factors) if place != own)
            for factors in (before, middle, after)
        )
        effects.append((after[own] - before[own]) / 6 * (first + 4 * halfway + last))
    return effects


def cell_effects(before: Year, after: Year) -> list[Floats]:
    """Return each of EFFECTS, with NaN for a cell whose people are not known."""
    with np.errstate(divide="ignore", invalid="ignore"):
        rates = np.array([year.burden / year.people for year in (before, after)])
        left = _shares_left(before, after)
        is_empty = np.array([before.people, after.people]) == 0
        if is_empty.any():
            rates = np.where(is_empty, np.where(is_empty[::-1], 0, rates[::-1]), rates)
            left = np.where(is_empty, left[::-1], left)
        # The central value decides for its draws, so that the interval is of the same quantity.
        least = left.min(axis=0)
        is_whole = np.minimum(least, least[:, :1]) <= _NOTHING_LEFT
        exposure = (1 - left) * np.where(is_whole, rates, 1 / left)
        other = np.where(is_whole, 1, rates * left)
    first, last = (
        [year.all_people, year.people / year.all_people, exposure[end], other[end]]
        for end, year in enumerate((before, after))
    )
    return effects_on_product(first, last)


def _shares_left(before: Year, after: Year) -> Floats:
    """Return 1 - PAF in each of the two years.

    A burden of 0 hides the draw of its PAF, which is then taken to move as the other year's does.
    """
    central = 1 - np.array([before.paf, after.paf])
    left = 1 - np.array([year.attributable / year.burden for year in (before, after)])
    is_hidden = ~np.isfinite(left)
    if not is_hidden.any():
        return left
    moves = np.where(is_hidden | (central <= _NOTHING_LEFT), 1, left / central)
    return np.where(is_hidden, central * moves[::-1], left)
