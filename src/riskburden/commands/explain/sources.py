"""The cells of one result, and the input rows that served them."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from duckdb import DuckDBPyConnection

Row = dict[str, Any]
# A cell and an endpoint, which together have one PAF for each risk.
Outcome = tuple[int, str]

_TOTAL = """
    select total_id, risk_key, summed_quantity_id
    from int_totals, int_summed_quantities as quantities
    inner join stg_names as names on names.dimension = 'risk' and risk_key = names.name_key
    where quantities.kind = 'mean' and names.name = $risk and location = $location
        and year is not distinct from $year and sex = $sex and age = $age and cause = $cause
        and measure = $measure
"""
_COUNTS = """
    with terms as (
        select count_id, weight
        from int_total_terms
        inner join int_age_sex_subtotals as subtotals using (subtotal_id)
        inner join int_series_paths as paths using (series_id)
        inner join int_placed_counts as placed
            on paths.part_id = placed.series_id and subtotals.band_id = placed.band_id
        where total_id = $total_id
    )
    select cells.*, terms.weight, served.endpoint, stated.input, stated.code_block,
        stated.metric, counts.is_derived, counts.value as stated_value,
        cells.cause_key in (select cause_key from int_absolute_counts) as is_absolute
    from terms
    left join int_daly_components as components using (count_id)
    inner join int_burden_cells as cells
        on coalesce(components.part_id, terms.count_id) = cells.count_id
    inner join int_counts as counts on cells.count_id = counts.count_id
    left join stg_input_rows as stated on cells.row_id = stated.row_id
    left join int_served_counts as served
        on cells.count_id = served.count_id and served.summed_quantity_id = $summed_quantity_id
    order by cells.count_id
"""
_MEMBERS = """
    select name_key, name from stg_ancestors inner join stg_names using (dimension, name_key)
    where dimension = 'risk' and ancestor_key = $risk_key
"""
_CALCULATIONS = """(
    select calculations.*, coalesce(settings.origin, 'the default') as settings_origin
    from int_paf_calculations as calculations
    inner join int_risk_settings as settings using (risk_key)
)"""
_ROWS = """
    with beside as (select set_id, row_id from int_categories_beside where covers_set)
    select risk_inputs.* exclude (set_id, value, given_draws), risk_values.value,
        coalesce(beside.set_id, risk_inputs.set_id) as set_id, records.citation,
        common.level as reference_level
    from int_risk_inputs as risk_inputs
    inner join int_risk_values as risk_values using (row_id)
    left join beside using (row_id)
    left join int_common_references as common using (risk_key)
    left join stg_input_records as records
        on risk_inputs.row_id = records.row_id and risk_inputs.is_library
    where coalesce(beside.set_id, risk_inputs.set_id) in (select unnest($ids))
    order by risk_inputs.level, risk_inputs.row_id
"""
_FACTORS = """
    select distinct mediation_id, stated.row_id, stated.origin, stated.value, stated.lower,
        stated.upper, stated.se, stated.mediator, records.citation
    from int_mediation inner join stg_input_rows as stated using (row_id)
    left join stg_input_records as records using (row_id)
    order by stated.row_id
"""


class Sources:
    def __init__(self, warehouse: DuckDBPyConnection, result: Row) -> None:
        self.warehouse = warehouse
        [self.settings] = self.select("from stg_settings")
        keys = ("risk", "location", "year", "sex", "age", "cause", "measure")
        [total] = self.select(_TOTAL, **{key: result[key] for key in keys})
        risk_key = total.pop("risk_key")
        self.counts = self.select(_COUNTS, **total)
        self.members = {r["name_key"]: r["name"] for r in self.select(_MEMBERS, risk_key=risk_key)}
        outcomes = {(c["cell_id"], c["endpoint"]) for c in self.counts if c["endpoint"]}
        self.links = self._links(outcomes)
        self.parts = self._parts(outcomes)
        used = {
            part["calculation_id"]
            for risks in self.parts.values()
            for p in risks.values()
            for part in p
        }
        calculations = self.among(_CALCULATIONS, "calculation_id", used)
        self.calculations = {row["calculation_id"]: row for row in calculations}
        self.categories = _by(
            "calculation_id", self.among("int_calculation_categories", "calculation_id", used)
        )
        rows = self.select(_ROWS, ids=list({i for c in calculations for i in set_ids_of(c)}))
        self.sets, self.rows = _by("set_id", rows), {row["row_id"]: row for row in rows}
        mediations = {link["mediation_id"] for links in self.links.values() for link in links}
        factors = [row for row in self.select(_FACTORS) if row["mediation_id"] in mediations]
        self.factors = _by("mediation_id", factors)
        self.rows |= {row["row_id"]: row | {"input": "mediation"} for row in factors}

    def select(self, query: str, **parameters: Any) -> list[Row]:
        return list(self.warehouse.sql(query, params=parameters).to_arrow_table().to_pylist())

    def among(self, table: str, key: str, ids: set[int]) -> list[Row]:
        query = f"from {table} where {key} in (select unnest($ids::bigint[])) order by all"
        return self.select(query, ids=list(ids))

    def _links(self, outcomes: set[Outcome]) -> dict[Outcome, list[Row]]:
        """Where one member acts through another, every link in the cell bears on their room."""
        links = defaultdict(list)
        for link in self.among("int_cell_mediators", "cell_id", {cell for cell, _ in outcomes}):
            links[link["cell_id"], link["endpoint"]].append(link)
        return {
            outcome: own
            for outcome, own in links.items()
            if outcome in outcomes
            and any({link["risk_key"], link["mediator_key"]} <= self.members.keys() for link in own)
        }

    def _parts(self, outcomes: set[Outcome]) -> dict[Outcome, dict[str, list[Row]]]:
        """Return each outcome's risks, with the calculations that serve them."""
        parts: dict[Outcome, dict[str, list[Row]]] = {outcome: {} for outcome in outcomes}
        for part in self.among("int_cell_calculations", "cell_id", {cell for cell, _ in outcomes}):
            outcome, risk = (part["cell_id"], part["endpoint"]), part["risk_key"]
            links = self.links.get(outcome, [])
            is_linked = any(risk in (link["risk_key"], link["mediator_key"]) for link in links)
            if outcome in outcomes and (risk in self.members or is_linked):
                parts[outcome].setdefault(risk, []).append(part)
        return parts


def set_ids_of(calculation: Mapping[str, Any]) -> list[int]:
    single = [calculation[f"{name}_set_id"] for name in ("tmrel", "weights", "direct")]
    lists = [*(calculation["exposure_set_ids"] or []), *(calculation["rr_set_ids"] or [])]
    return [set_id for set_id in (*lists, *single) if set_id is not None]


def _by(key: str, rows: list[Row]) -> dict[int, list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[row[key]].append(row)
    return dict(groups)
