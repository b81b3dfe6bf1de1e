"""Causes and places that are the sum of others, though no hierarchy says so."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import nnls

from riskburden.core.arrays import Floats, Indices
from riskburden.core.findings import FileRows, Finding, quoted, some_of
from riskburden.core.names import Names, fold
from riskburden.reading.largest_strata import largest_strata
from riskburden.reading.sheet import Sheet

# A total is among the largest names.
_MOST_CANDIDATES, _MOST_TO_CHOOSE_FROM = 50, 400
# How many digits must agree, beyond what the choice of parts explains, to rule out chance.
SUSPECT_DIGITS, CERTAIN_DIGITS = 2, 6
_NAME_OF_A_TOTAL = re.compile(r"^(all|total)\b(?! other| remaining)|\b(all|total)\)?$")


def is_named_as_total(name: str) -> bool:
    return bool(_NAME_OF_A_TOTAL.search(fold(name)))


@dataclass(frozen=True)
class Sum:
    total: str
    parts: list[str]
    digits: float


class Counts:
    """The counts of each cause, or of each place, in the strata that hold the most."""

    def __init__(self, sheets: Sequence[Sheet], dimension: str, names: Names) -> None:
        self._sheets, self._dimension, self._key = sheets, dimension, partial(names.key, dimension)
        self.spellings = {
            self._key(name): name for sheet in sheets for name in sheet.text(dimension).distinct()
        }
        self._places = {key: place for place, key in enumerate(self.spellings)}
        self._table: Floats = np.empty((0, len(self._places)))
        if len(self._places) > 1:
            self._table = largest_strata(sheets, dimension, names, self._places)
        self._sizes = np.nansum(self._table, axis=0)

    def origins(self, keys: Collection[str]) -> tuple[FileRows, ...]:
        return tuple(
            origin
            for sheet in self._sheets
            for origin in sheet.grid.origins(
                sheet.grid.row_numbers[
                    sheet.text(self._dimension).where(lambda name: self._key(name) in keys)
                ]
            )
        )

    def listed(self, keys: Sequence[str]) -> str:
        return some_of(sorted(self.spellings[key] for key in keys))

    def within(self, total: str, others: Sequence[str]) -> list[str]:
        """Return those that are not 0 where `total` is given, and never larger than it."""
        whole, parts = self._beside(total, others)
        fits = np.asarray((parts <= whole[:, None]).all(axis=0) & parts.any(axis=0))
        return [key for key, is_within in zip(others, fits, strict=True) if is_within]

    def digits_in_agreement(self, total: str, parts: Sequence[str]) -> float | None:
        """Return how unlikely chance is to make these add up, or None if they do not."""
        whole, each = self._beside(total, parts)
        values = np.column_stack([whole, each])
        unit = next((10.0**-n for n in range(4) if (values == values.round(n)).all()), 0)
        slack = np.clip(unit * np.sqrt(len(parts)), 1e-5 * whole, 0.01 * whole)
        if not len(whole) or (np.abs(whole - each.sum(axis=1)) > slack).any():
            return None
        # Round numbers add up by chance far more often.
        step = unit and unit * np.gcd.reduce(np.rint(values / unit).astype(np.int64), axis=1)
        first = np.unique(whole, return_index=True)[1]
        return float(np.log10(whole / np.maximum(slack, step))[first].sum())

    def sums(self, keys: Sequence[str], may_choose: bool = True) -> Iterator[Sum]:
        """Yield each of these names that equals the sum of two or more of the rest."""
        left = sorted(keys, key=lambda key: (-self._sizes[self._places[key]], key))
        for total in left[:_MOST_CANDIDATES]:
            others = [key for key in left if key != total]
            if found := self._sum(total, others, may_choose):
                left.remove(total)
                yield found

    def _sum(self, total: str, others: list[str], may_choose: bool) -> Sum | None:
        parts, choices = self.within(total, others), 0.0
        if len(parts) < 2:
            return None
        digits = self.digits_in_agreement(total, parts)
        if digits is None and may_choose and len(parts) <= _MOST_TO_CHOOSE_FROM:
            whole, each = self._beside(total, parts)
            if (each.sum(axis=1) < whole).all():
                return None
            choices = len(parts) * np.log10(2)
            parts = [parts[place] for place in _best_choice(whole, each)]
            digits = self.digits_in_agreement(total, parts) if len(parts) > 1 else None
        if digits is None:
            return None
        is_of_all = not self._beside(total, sorted(set(others) - set(parts)))[1].any()
        is_suspect = is_of_all or is_named_as_total(self.spellings[total])
        if is_suspect or digits - choices >= SUSPECT_DIGITS:
            return Sum(total, parts, digits - choices)
        return None

    def _beside(self, total: str, others: Sequence[str]) -> tuple[Floats, Floats]:
        """Return the counts of a name where it has some, and those of others, with 0 for none."""
        whole = self._table[:, self._places[total]]
        columns = self._table[:, [self._places[key] for key in others]]
        return whole[whole > 0], np.nan_to_num(columns[whole > 0])


def _best_choice(whole: Floats, parts: Floats) -> Indices:
    """Return the columns whose sum comes nearest to the whole."""
    shares, count = parts / whole[:, None], parts.shape[1]
    if count <= 12:
        choices = (np.arange(2**count)[:, None] >> np.arange(count)) & 1
        misses = np.abs(choices @ shares.T - 1).max(axis=1)
        return np.flatnonzero(choices[np.argmin(np.where(choices.sum(axis=1) > 1, misses, np.inf))])
    try:
        return np.flatnonzero(nnls(shares, np.ones(len(whole)))[0] > 0.5)
    except RuntimeError:
        # It did not settle, which an exact sum would have made it do.
        return np.empty(0, dtype=np.int64)


def leaves(keys: Collection[str], parents: Mapping[str, str | None]) -> list[str]:
    """Return the keys that have none of the others below them."""
    above: set[str | None] = set()
    for key in keys:
        at = parents.get(key)
        while at is not None and at not in above:
            above.add(at)
            at = parents.get(at)
    return [key for key in keys if key not in above]


def places_that_are_totals(
    burdens: Sequence[Sheet], hierarchies: Sequence[Sheet], names: Names
) -> Iterator[Finding]:
    counts = Counts(burdens, "location", names)
    parents = {
        names.key("location", place): names.key("location", parent)
        for sheet in sorted(hierarchies, key=lambda sheet: not sheet.grid.is_download)
        for place, parent in sheet.text("location").pairs(sheet.text("parent"))
    }
    families: dict[str | None, list[str]] = defaultdict(list)
    for key in leaves(counts.spellings.keys() - {"all locations"}, parents):
        families[parents.get(key)].append(key)
    # Places with no parent are not summed, unless the burden states their total.
    if "all locations" not in counts.spellings:
        families.pop(None, None)
    for family in families.values():
        for found in counts.sums(family, may_choose=len(families) <= _MOST_CANDIDATES):
            message = (
                f"The burden of {quoted(counts.spellings[found.total])} equals the sum of "
                f"{counts.listed(found.parts)}, and is added to it. If it is their total, that "
                "counts it twice: make it their parent in locations."
            )
            origins = counts.origins([found.total])
            yield Finding("warning", "locations", "sum_of_others", message, origins)
