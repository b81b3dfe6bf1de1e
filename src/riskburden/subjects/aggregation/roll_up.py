"""Every total, summed within each draw and summarised at once.

It is int_attributable_totals, for the draws. Places come with children before their parent. So only
the running sums of one line of ancestors, and of one year's groups of places, are held, however
many places and years there are. A total's draws are stored only if int_kept_totals lists it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np
import pyarrow as pa

from riskburden.core.draws.store import DrawStore
from riskburden.core.draws.sums import Rows, Terms
from riskburden.runtime.threads import in_threads
from riskburden.subjects.aggregation.cells import BURDEN, LocationYear, Quantities, cell_values
from riskburden.subjects.aggregation.results import handing_on, summaries, taken_over


def roll_up(
    location_years: Iterable[LocationYear], store: DrawStore, handed_on: Iterable[pa.Table] = ()
) -> Iterator[pa.RecordBatch]:
    """Yield the rows of int_draw_sums. `handed_on` holds those that other shards left."""
    running: dict[int, Quantities] = defaultdict(dict)
    for table in handed_on:
        for location_year_id, quantity, rows in taken_over(table):
            _add(running[location_year_id], {quantity: rows})
    alone = in_threads(partial(_by_itself, store), location_years)
    for location_year, quantities, results in alone:
        yield from results
        if location_year.has_children:
            _add(quantities, running.pop(location_year.location_year_id))
            yield from _totals(location_year, quantities)
        if location_year.is_handed_on:
            yield from (handing_on(location_year.parent_id, *each) for each in quantities.items())
        elif location_year.parent_id:
            _add(running[location_year.parent_id], quantities)
        for group_id in location_year.group_ids:
            _add(running[int(group_id)], quantities)
    # What is left is this shard's part of groups that another shard completes.
    for group_id, quantities in running.items():
        yield from (handing_on(group_id, *each) for each in quantities.items())


def _by_itself(
    store: DrawStore, location_year: LocationYear
) -> tuple[LocationYear, Quantities, list[pa.RecordBatch]]:
    """Do all that waits for no other location-year."""
    quantities = cell_values(location_year, store)
    place, members = location_year.location_year_id, location_year.members
    reported = np.append(members["summed_quantity_id"][members["is_reported_by_cell"] > 0], BURDEN)
    results = []
    for quantity, rows in quantities.items():
        if quantity in reported:
            cells = Terms.each_alone(rows.ids)
            results.append(
                summaries(place, quantity, "cause_stratum_id", cells, rows, quantities[BURDEN])
            )
    if not location_year.has_children:
        results += _totals(location_year, quantities)
    return location_year, quantities, results


def _totals(location_year: LocationYear, quantities: Quantities) -> Iterator[pa.RecordBatch]:
    # Causes first, and then sexes and ages: two steps cost a third of what one does.
    subtotals, totals = Terms.of(location_year.subtotal_terms), Terms.of(location_year.total_terms)
    burden_subtotals = subtotals.applied_to(quantities[BURDEN])
    burden = totals.applied_to(burden_subtotals)
    place, kept = location_year.location_year_id, location_year.kept_totals
    for quantity, rows in quantities.items():
        by_age_and_sex = burden_subtotals if quantity == BURDEN else subtotals.applied_to(rows)
        kept_ids = kept["total_id"][kept["summed_quantity_id"] == quantity]
        yield summaries(place, quantity, "total_id", totals, by_age_and_sex, burden, kept_ids)


def _add(sums: Quantities, more: dict[int, Rows]) -> None:
    for quantity, rows in more.items():
        sums[quantity] = sums[quantity].plus(rows) if quantity in sums else rows
