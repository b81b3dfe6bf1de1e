"""Terms that int_draw_terms gives for one series, repeated for each series that it stands for."""

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Indices, floats, indices, ranges


class Patterns:
    def __init__(self, terms: pa.Table, has_own_parts: bool) -> None:
        """A subtotal's parts are the same in every place, and a total's are its series' own."""
        columns = [indices(terms, name) for name in ("series_id", "sum_id", "part_id")]
        order = np.lexsort(columns[:0:-1])
        self._series, self._sums, self._parts = (column[order] for column in columns)
        self._weights, self._has_own_parts = floats(terms, "weight")[order], has_own_parts

    def repeated(self, series_ids: Indices, standing_ids: Indices) -> pa.Table:
        """Return the terms of some series, each from those of the series that stands for it."""
        starts, stops = self._series.searchsorted([standing_ids, standing_ids + 1])
        rows, shift = ranges(starts, stops), np.repeat(series_ids - standing_ids, stops - starts)
        parts = self._parts[rows] + shift * self._has_own_parts
        return pa.table(
            {"sum_id": self._sums[rows] + shift, "part_id": parts, "weight": self._weights[rows]}
        )
