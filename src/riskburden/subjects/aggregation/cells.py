"""The burden of one place and year's own cells, and the part of it that each quantity stands for.

A row of values holds the central value and then the draws, and sums treat them all alike. The marts
take central values from SQL, and a dbt test ties these to them.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from riskburden.core.arrays import Floats, Indices, Records, indices, records, split_by
from riskburden.core.compiling import compiled_in_order
from riskburden.core.draws.storage import batches_of
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows, Sums, Terms
from riskburden.runtime.warehouse import batches_in_threads
from riskburden.subjects.aggregation.fractions import (
    joint_fractions,
    mediators_rooms,
    shared_fractions,
)

# The quantity that stands for the whole burden.
BURDEN = 0
Drawing = Callable[[pa.Table], Floats]


@dataclass(frozen=True)
class LocationYear:
    """One row of int_location_years, with its rows of the tables that say what to compute there."""

    location_year_id: int
    parent_id: int
    has_children: bool
    is_handed_on: bool
    group_ids: Indices
    has_burden_intervals: bool
    uncertain_cells: pa.Table
    cells: pa.Table
    members: pa.Table
    flows: pa.Table
    shares: pa.Table
    products: pa.Table
    cell_terms: pa.Table
    kept_totals: pa.Table
    subtotal_terms: pa.Table
    total_terms: pa.Table


class OwnCells:
    """Each quantity is worked out when it is asked for, since all together can fill the memory."""

    def __init__(self, location_year: LocationYear, store: DrawStore, drawing: Drawing) -> None:
        self._store = store
        # A cell stands for itself, and YLLs and YLDs for their DALYs too.
        self._with_dalys = Terms.of(location_year.cell_terms)
        self.burden = _burden(location_year, store, drawing)
        self._with_dalys.sums_of(self.burden).add_in_place()

        self._products = _by_quantity(location_year.products, "cause_stratum_id")
        self._members = _by_quantity(location_year.members, "fraction_id", "part", "least_paf")
        flows, shares = location_year.flows, records(location_year.shares)
        self._rooms = mediators_rooms(records(flows), store) if len(flows) else None
        self._shares = shared_fractions(shares, store) if len(shares) else {}
        # A risk that is alone in every cell has all of its PAF for a share.
        is_alone = len(shares) and len(np.unique(shares["fraction_id"])) == len(shares)
        self._lone_shares = _by_quantity(location_year.shares, "fraction_id") if is_alone else {}
        self.quantities = self._products.keys() & {*self._members, *self._shares}
        self.reported = {q for q, x in self._members.items() if x["is_reported_by_cell"].any()}

    def row_count(self, quantity: int) -> int:
        """Return about how many rows of values it takes to work out a quantity."""
        return len(self._members.get(quantity, ())) + 2 * len(self._products.get(quantity, ()))

    def equal_quantities(self) -> list[list[int]]:
        """Group those that need working out only once, as a study's one risk and all risks do."""
        groups = defaultdict(list)
        for quantity in sorted(self.quantities):
            groups[self._inputs(quantity)].append(quantity)
        return list(groups.values())

    def values(self, quantity: int) -> Rows:
        """Return a row for each cause stratum that has a value."""
        pafs = self._shares.get(quantity) or joint_fractions(
            self._members[quantity], self._rooms, self._store
        )
        products = self._products[quantity]
        strata = products["cause_stratum_id"]
        # Here a term's row is its place among the products.
        sums = self._with_dalys.sums_of(Rows(strata, self.burden.values))
        values = np.empty((len(sums.ids), pafs.values.shape[1]))
        burden_rows = self.burden.ids.searchsorted(strata)
        paf_rows = pafs.ids.searchsorted(products["fraction_id"])
        _attribute(sums, burden_rows, pafs.values, paf_rows, values)
        return Rows(sums.ids, values)

    def _inputs(self, quantity: int) -> Hashable:
        members, shares = self._members.get(quantity), self._lone_shares.get(quantity)
        if shares is not None:
            columns = [shares[name] for name in ("fraction_id", "paf", "draws_id")]
        elif members is not None and not self._rooms and not members["part"].any():
            columns = [members[name] for name in ("fraction_id", "least_paf", "draws_id")]
        else:
            return quantity
        columns += [self._products[quantity][name] for name in ("cause_stratum_id", "fraction_id")]
        return tuple(column.tobytes() for column in columns)


def _burden(location_year: LocationYear, store: DrawStore, drawing: Drawing) -> Rows:
    cells, uncertain = records(location_year.cells), location_year.uncertain_cells
    cells = cells.take(np.argsort(cells["cause_stratum_id"]))
    ids, values = cells["cause_stratum_id"].copy(), np.empty((len(cells), 1 + store.draw_count))
    values[:, 0] = cells["burden"]
    drawn_rows = ids.searchsorted(indices(uncertain, "cause_stratum_id"))

    def draw(batch: Indices) -> None:
        draws = drawing(uncertain.take(batch))
        # Rounded as they are when another step stores them.
        values[drawn_rows[batch], 1:] = draws.astype(np.float32)

    if store.draw_count and len(uncertain):
        # Neighbouring strata share their random numbers.
        deque(batches_in_threads(draw, batches_of(np.argsort(drawn_rows), store.draw_count)), 0)
    others = np.setdiff1d(np.arange(len(ids)), drawn_rows, assume_unique=True)
    for rows in batches_of(others, store.draw_count):
        values[rows] = store.realisations(cells["draws_id"][rows], cells["burden"][rows])
    return Rows(ids, values)


def _by_quantity(rows: pa.Table, *order: str) -> dict[int, Records]:
    groups = split_by(records(rows), "summed_quantity_id", *order)
    return {int(group["summed_quantity_id"][0]): group for group in groups}


@compiled_in_order
def _attribute(
    sums: Sums, burden_rows: Indices, pafs: Floats, paf_rows: Indices, values: Floats
) -> None:
    """Add up terms that are each a burden times a PAF."""
    for row in range(len(values)):
        own = values[row]
        for term in range(sums.starts[row], sums.starts[row + 1]):
            burden, paf = sums.parts[burden_rows[sums.rows[term]]], pafs[paf_rows[sums.rows[term]]]
            weight, is_first = sums.weights[term], term == sums.starts[row]
            for column in range(len(own)):
                so_far = 0 if is_first else own[column]
                own[column] = so_far + weight * (burden[column] * paf[column])
