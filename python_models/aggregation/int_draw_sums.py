from collections.abc import Iterator
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from riskburden.core.arrays import records
from riskburden.core.draws.store import DrawStore
from riskburden.runtime.progress import Progress
from riskburden.runtime.warehouse import Warehouse
from riskburden.subjects.aggregation.cells import LocationYear
from riskburden.subjects.aggregation.patterns import Patterns
from riskburden.subjects.aggregation.results import SCHEMA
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

    def each_location_year() -> Iterator[LocationYear]:
        progress = Progress("Summing, places and years", len(location_years))
        key, ids = "location_year_id", location_years["location_year_id"]
        tables = [warehouse.tables(uncertain_cells, key, ids, has_draws=True)]
        tables += [warehouse.tables(table, key, ids) for table in plan]
        facts = ["parent_id", "has_children", "is_handed_on", "group_ids", "has_burden_intervals"]
        heads = location_years[[key, *facts]].itertuples(index=False)
        for head, *rows, frames, unsorted in zip(heads, *tables, strict=True):
            series = records(unsorted.sort_by("series_id"))
            totals = Patterns(frames, has_own_parts=True)
            yield LocationYear(
                *head,
                *rows,
                subtotals.repeated(series["series_id"], series["namesake_id"]),
                totals.repeated(series["series_id"], series["frame_id"]),
            )
            progress.advance()

    def rows(store: DrawStore) -> Iterator[pa.Table | pa.RecordBatch]:
        is_result = pc.field("handed_on").is_null()
        yield from (part.filter(is_result) for part in warehouse.inherited(shard, "int_draw_sums"))
        handed_on = (
            part.filter(~is_result) for part in warehouse.inherited(shard, "int_draw_sums")
        )
        yield from roll_up(each_location_year(), store, drawing(warehouse), handed_on)

    return warehouse.computed(SCHEMA, rows, *sources)
