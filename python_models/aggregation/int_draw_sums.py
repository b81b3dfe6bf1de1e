from collections.abc import Iterator
from functools import reduce
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyRelation

from riskburden.core.arrays import records
from riskburden.runtime.progress import Progress
from riskburden.runtime.warehouse import Warehouse, scratch_folder, streamed
from riskburden.subjects.aggregation.cells import LocationYear
from riskburden.subjects.aggregation.patterns import Patterns
from riskburden.subjects.aggregation.results import SCHEMA, kinds_apart
from riskburden.subjects.aggregation.roll_up import roll_up
from riskburden.subjects.uncertainty.drawing import drawing, to_draw


def model(dbt: Any, session: Any) -> pa.RecordBatchReader:
    dbt.config(materialized="step")
    warehouse, shard = Warehouse(session, dbt.ref("stg_settings")), dbt.ref("stg_shard")
    location_years = dbt.ref("int_location_years").filter("is_own").order("location_year_id").df()
    # Only burden_estimate shows them.
    location_years["has_burden_intervals"] = warehouse.count(dbt.ref("int_estimated_counts")) > 0
    members, shares = dbt.ref("int_group_members"), dbt.ref("int_share_inputs")
    terms = dbt.ref("int_draw_terms")
    cells = dbt.ref("int_placed_counts").select(
        "location_year_id, cause_stratum_id, burden, draws_id"
    )
    uncertain = to_draw(
        dbt.ref("int_uncertain_values"), dbt.ref("int_values_to_draw"), is_burden=True
    )
    uncertain_cells = uncertain.join(cells.select("* exclude (burden)"), "draws_id")
    plan = [
        cells,
        members.filter("is_drawn and not is_repeat").select(
            "* exclude (cell_id, endpoint, risk_key, paf)"
        ),
        dbt.ref("int_mediated_flows")
        .filter("kind != 'conservative' and not is_repeat")
        .select("* exclude (kind, scenario_key, endpoint, risk_key, mediator_key, room)"),
        shares.filter("not is_repeat").select("* exclude (cell_id, endpoint)"),
        dbt.ref("int_served_counts").select(
            "location_year_id, summed_quantity_id, cause_stratum_id, fraction_id"
        ),
        terms.filter("step = 'cells'").select("location_year_id, sum_id, part_id, weight"),
        dbt.ref("int_kept_totals")
        .select("summed_quantity_id, total_id, location, year")
        .set_alias("kept")
        .join(
            dbt.ref("int_location_years").set_alias("places"),
            "kept.location = places.location and kept.year is not distinct from places.year",
        )
        .select("location_year_id, summed_quantity_id, total_id"),
        terms.filter("step = 'totals'").select("* exclude (step)"),
        dbt.ref("int_layouts").select("location_year_id, series_id, namesake_id, frame_id"),
    ]
    subtotals = Patterns(warehouse.table(terms.filter("step = 'subtotals'")), has_own_parts=False)
    sources = [
        dbt.ref("int_direct_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_stated_counts").select("draws_id, value_draws"),
        dbt.ref("int_count_draws").select("draws_id, value_draws"),
        dbt.ref("int_categorical_paf_draws").select("draws_id, paf_draws"),
        dbt.ref("int_continuous_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_cell_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_separate_birth_pafs").select("draws_id, paf_draws"),
        dbt.ref("int_counterfactual_draws").select("draws_id, paf_draws"),
        dbt.ref("int_counterfactual_cell_pafs").select("draws_id, paf_draws"),
    ]

    key, progress = "location_year_id", Progress("Summing, places and years", len(location_years))

    def places(keys: range) -> Iterator[LocationYear]:
        own = location_years[location_years[key].between(keys.start, keys.stop - 1)]
        ids = own[key]
        tables = [warehouse.tables(uncertain_cells, key, ids, has_draws=True)]
        tables += [warehouse.tables(table, key, ids) for table in plan]
        facts = ["parent_id", "has_children", "is_handed_on", "group_ids", "has_burden_intervals"]
        heads = own[[key, *facts]].itertuples(index=False)
        for head, *rows, frames, unsorted in zip(heads, *tables, strict=True):
            series = records(unsorted.sort_by("series_id"))
            totals = Patterns(frames, has_own_parts=True)
            rows.append(subtotals.repeated(series["series_id"], series["namesake_id"]))
            rows.append(totals.repeated(series["series_id"], series["frame_id"]))
            yield LocationYear(*head, *rows)
            progress.advance()

    def rows() -> Iterator[pa.Table | pa.RecordBatch]:
        is_result = pc.field("handed_on").is_null()
        yield from (part.filter(is_result) for part in warehouse.inherited(shard, "int_draw_sums"))
        handed_on = (
            part.filter(~is_result) for part in warehouse.inherited(shard, "int_draw_sums")
        )
        pointers = (
            table.select(f"{key} as key, {name} as id")
            for table in plan
            for name in table.columns
            if name.endswith("draws_id")
        )
        every = range(min(location_years[key], default=0), max(location_years[key], default=0) + 1)
        stores = warehouse.stores(every, reduce(DuckDBPyRelation.union, pointers), *sources)
        runs = ((store, places(keys)) for keys, store in stores)
        yield from kinds_apart(
            roll_up(runs, scratch_folder(session), drawing(warehouse), handed_on)
        )

    return streamed(SCHEMA, rows())
