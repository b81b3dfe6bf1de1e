"""The summaries of one place and year's totals and cells, a quantity at a time."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from riskburden.core.arrays import Flags, Floats, Indices, indices, places_of
from riskburden.core.draws.summaries import SUMMARIES, summarised_sums
from riskburden.core.draws.sums import Rows, Sums, Terms
from riskburden.subjects.aggregation.cells import BURDEN, LocationYear
from riskburden.subjects.aggregation.results import Summaries

_OWN_INTERVAL = [SUMMARIES.index(name) for name in ("lower", "upper")]
_PAF_INTERVAL = [SUMMARIES.index(name) for name in ("paf_lower", "paf_upper")]


class Totals:
    """`burden` is the whole place's, and `own_burden` leaves out its children's."""

    def __init__(self, location_year: LocationYear, burden: Rows, own_burden: Rows) -> None:
        self._subtotals = Terms.of(location_year.subtotal_terms)
        self._totals = Terms.of(location_year.total_terms)
        self._kept_quantities = indices(location_year.kept_totals, "summed_quantity_id")
        self._kept_ids = indices(location_year.kept_totals, "total_id")
        self._burden_intervals = int(location_year.has_burden_intervals)
        self._burden, self._own_burden = self._sums(burden), own_burden
        # The total that is each own cell and no more, or -1. Its summary serves for the cell.
        self._total_of_cell = np.full(len(own_burden.ids), -1)
        if burden is own_burden:
            rows = self._burden.lone_rows()
            is_cell = (rows >= 0) & (rows < len(burden.ids))
            self._total_of_cell[rows[is_cell]] = self._burden.ids[is_cell]

    def summaries(
        self, quantities: list[int], values: Rows, own_values: Rows | None, reported: set[int]
    ) -> Iterator[Summaries]:
        """Summarise equal quantities' totals, and the cells of those that are `reported`."""
        is_burden = quantities == [BURDEN]
        sums = self._burden if is_burden else self._sums(values)
        # The marts show a total's interval, and that of its PAF.
        wholes, interval_count = (None, self._burden_intervals) if is_burden else (self._burden, 2)
        totals = summarised_sums(sums, np.arange(len(sums.ids)), wholes, interval_count)
        for quantity in quantities:
            yield Summaries(quantity, True, sums.ids, totals, *self._kept(quantity, sums))
        by_cell = [each for each in quantities if is_burden or each in reported]
        if own_values and by_cell:
            cells = self._cells(own_values, is_burden, sums.ids, totals)
            none_kept = np.zeros(len(own_values.ids), dtype=bool), _no_draws(sums)
            yield from (
                Summaries(each, False, own_values.ids, cells, *none_kept) for each in by_cell
            )

    def _sums(self, values: Rows) -> Sums:
        # Causes first, and then sexes and ages: two steps cost a third of what one does.
        return self._totals.sums_of_sums(self._subtotals.sums_of(values))

    def _kept(self, quantity: int, sums: Sums) -> tuple[Flags, NDArray[np.float32]]:
        is_kept = np.zeros(len(sums.ids), dtype=bool)
        wanted = self._kept_ids[self._kept_quantities == quantity]
        if not len(wanted):
            return is_kept, _no_draws(sums)
        chosen = np.flatnonzero(places_of(sums.ids, np.sort(wanted)) >= 0)
        values = sums.added_up(chosen)
        is_kept[chosen] = is_uncertain = (values != values[:, :1]).any(axis=1)
        return is_kept, values[:, 1:].astype(np.float32)[is_uncertain]

    def _cells(self, cells: Rows, is_burden: bool, total_ids: Indices, totals: Floats) -> Floats:
        same_totals = self._total_of_cell[self._own_burden.ids.searchsorted(cells.ids)]
        places = places_of(same_totals, total_ids)
        summaries = np.empty((len(SUMMARIES), len(places)))
        summaries[:, places >= 0] = totals[:, places[places >= 0]]
        if len(others := np.flatnonzero(places < 0)):
            wholes = None if is_burden else Sums.each_alone(self._own_burden)
            summaries[:, others] = summarised_sums(
                Sums.each_alone(cells), others, wholes, int(not is_burden)
            )
        # Of a cell, the marts show only the attributable burden's interval.
        summaries[_OWN_INTERVAL if is_burden else _PAF_INTERVAL] = np.nan
        return summaries


def _no_draws(sums: Sums) -> NDArray[np.float32]:
    return np.empty((0, sums.parts.shape[1] - 1), dtype=np.float32)
