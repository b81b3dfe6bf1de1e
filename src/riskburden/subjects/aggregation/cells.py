"""The burden of one place and year's own cells, and the part of it that each quantity stands for.

A row of values holds the central value and then the draws, and sums treat them all alike. The marts
take central values from SQL, and a dbt test ties these to them.
"""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from riskburden.core.arrays import Indices, Records, split_by
from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows, Terms
from riskburden.subjects.aggregation.fractions import joint_fractions, shared_fractions

# The quantity that stands for the whole burden.
BURDEN = 0
Quantities = dict[int, Rows]


@dataclass(frozen=True)
class LocationYear:
    """One row of int_location_years, with its rows of the tables that say what to compute there."""

    location_year_id: int
    parent_id: int
    has_children: bool
    is_handed_on: bool
    group_ids: Indices
    cells: Records
    members: Records
    flows: Records
    shares: Records
    products: Records
    cell_terms: Records
    subtotal_terms: Records
    total_terms: Records
    kept_totals: Records


def cell_values(location_year: LocationYear, store: DrawStore) -> Quantities:
    """Return the burden and each quantity, with a row for each cause stratum that has a value."""
    if not len(location_year.cells):
        return {}
    cells = location_year.cells.take(np.argsort(location_year.cells["cause_stratum_id"]))
    values = store.realisations(cells["draws_id"], cells["burden"])
    burden = Rows(cells["cause_stratum_id"].copy(), values)
    # A cell stands for itself, and YLLs and YLDs for their DALYs too.
    with_dalys = Terms.of(location_year.cell_terms)
    quantities = {BURDEN: with_dalys.applied_to(burden)}

    products = {
        int(x["summed_quantity_id"][0]): x
        for x in split_by(location_year.products, "summed_quantity_id", "cause_stratum_id")
    }
    fractions = chain(
        joint_fractions(location_year.members, location_year.flows, store),
        shared_fractions(location_year.shares, store),
    )
    for quantity, pafs in fractions:
        if quantity in products:
            cause_strata = products[quantity]["cause_stratum_id"].copy()
            values = burden.at(cause_strata)
            values *= pafs.at(products[quantity]["fraction_id"])
            quantities[quantity] = with_dalys.applied_to(Rows(cause_strata, values))
    return quantities
