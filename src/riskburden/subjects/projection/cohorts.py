"""Ageing a population one year at a time, by the rules of WHO's AirQ+.

Arrays have a row for each age band or single age, and a column for each realisation.
"""

from dataclasses import dataclass

import numpy as np

from riskburden.core.arrays import Flags, Floats, Indices


def years_lived(rates: Floats) -> Floats:
    """Return the share of a year that is lived by someone alive at its start.

    This is (1 + s) / 2, where s = (2 - m) / (2 + m) survive. Above a rate of 2 nobody survives, and
    1 / m keeps the deaths equal to the rate times the person-years.

    >>> years_lived(np.array([0.0, 2.0, 4.0]))
    array([1.  , 0.5 , 0.25])
    """
    return 1 / np.maximum(1 + rates / 2, rates)


def survival(rates: Floats) -> Floats:
    return np.maximum((2 - rates) / (2 + rates), 0)


@dataclass(frozen=True)
class YearLived:
    """The person-years of each band, and the central count of its people."""

    person_years: Floats
    alive: Floats
    entering: Floats
    leaving: Floats


class Ages:
    """The bands of one or two sexes, each from the youngest to the oldest, cut into single ages."""

    def __init__(self, starts: Floats, ends: Floats, is_youngest: Flags) -> None:
        self._is_open = np.isinf(ends)
        widths: Indices = np.where(self._is_open, 1, ends - starts).astype(np.int64)
        self._band = np.repeat(np.arange(len(widths)), widths)
        self._firsts = np.cumsum(widths) - widths
        self._youngest, self._oldest = np.flatnonzero(is_youngest), np.roll(is_youngest, -1)
        self._lasts = self._firsts + widths - 1

    def at_start(self, people: Floats, rates: Floats) -> Floats:
        """Return those alive on the first day of a year that has this mid-year population.

        A band's people thin out with age as its own rate implies. Spread evenly, they would move
        through the bands in waves even where births and deaths never change.
        """
        steps = np.arange(len(self._band)) - self._firsts[self._band]
        shape = survival(rates)[self._band] ** steps[:, None]
        scale = people[:, None] / years_lived(rates) / self._by_band(shape)
        alive: Floats = shape * scale[self._band]
        return alive

    def entrants(self, alive: Floats, rates: Floats) -> Floats:
        """Return those who join each sex in a year: as many as are of the youngest age.

        An open band has no youngest age to count, so as many join it as die.
        """
        dying = 1 - survival(rates[self._youngest])
        share = np.where(self._is_open[self._youngest, None], dying, 1)
        entrants: Floats = share * alive[self._firsts[self._youngest]]
        return entrants

    def live(self, alive: Floats, rates: Floats, entrants: Floats) -> tuple[YearLived, Floats]:
        """Return a year, and those alive at the start of the next, which the entrants join."""
        by_band = self._by_band(alive)
        survivors = alive * survival(rates)[self._band]
        aged = np.roll(survivors, 1, axis=0)
        aged[self._firsts[self._youngest]] = entrants
        staying = self._lasts[self._is_open]
        aged[staying] += survivors[staying]
        entering = np.zeros(len(rates))
        entering[self._youngest] = entrants[:, 0]
        leaving = survivors[self._lasts, 0] * (self._oldest & ~self._is_open)
        return YearLived(by_band * years_lived(rates), by_band[:, 0], entering, leaving), aged

    def _by_band(self, values: Floats) -> Floats:
        if len(self._firsts) == len(values):
            return values
        return np.array(
            [values[a : z + 1].sum(0) for a, z in zip(self._firsts, self._lasts, strict=True)]
        )
