"""The part of a build's working that lies behind one place: its cells, calculations and rows."""

from collections import defaultdict
from dataclasses import dataclass, field

from riskburden.commands.briefing.place import Place, Row
from riskburden.runtime.results import records

# Later queries read these as temporary tables, which a read-only connection may make.
_PLACES_WITHIN = """
    create temp table places_within as
    with tops as (
        select name_key from stg_names where dimension = 'location' and name = $1
        union
        select member_key from int_groups where dimension = 'location' and name = $1 and is_summed
    ),
    held as (
        select distinct name_key, name
        from stg_ancestors inner join stg_names using (dimension, name_key)
        where dimension = 'location' and ancestor_key in (from tops)
    )
    from held
    -- A remainder has its total's key, and a name of its own.
    union
    select location_key, location from int_cells where location_key in (select name_key from held)
"""
_CELLS_WITHIN = """
    create temp table cells_within as
    from int_cells
    where location_key in (select name_key from places_within)
        and (year is null or year in (select unnest($1::integer[])))
"""
_CALCULATIONS_USED = """
    create temp table calculations_used as
    from int_paf_calculations
    where calculation_id in (
        select calculation_id from int_matches semi join cells_within using (cell_id)
    )
"""
_ROWS_USED = """
    create temp table rows_used as
    with sets as (
        select unnest(case method
            when 'direct' then [direct_set_id]
            when 'categorical' then [tmrel_set_id]
            else [exposure_set_id, rr_set_id, tmrel_set_id]
        end) as set_id
        from calculations_used
    ),
    used as (
        select row_id from int_risk_inputs semi join sets using (set_id)
        union
        select row_id from int_categories_beside semi join sets using (set_id)
        union
        select unnest([exposure_row_id, rr_row_id])
        from int_calculation_categories semi join calculations_used using (calculation_id)
    )
    select * exclude (given_draws) from int_risk_inputs semi join used using (row_id)
"""
_PLACES_NEAR = """
    create temp table places_near as
    select distinct ancestor_key as name_key from stg_ancestors
    where dimension = 'location' and name_key in (select name_key from places_within)
"""
_GROUPINGS = """
    select grouping from int_groups where dimension = 'location'
    group by grouping
    having bool_and(member_key in (select name_key from places_within))
    order by count(*) desc, grouping
"""


@dataclass(frozen=True)
class Surroundings:
    # The place and all that it holds. None for a group whose members are not known.
    within: list[str] | None
    # The places that hold any of those.
    above: list[str]
    # The groupings whose members all lie within it.
    groupings: list[str] = field(default_factory=list)


def open_working(place: Place) -> Surroundings:
    warehouse = place.warehouse
    warehouse.execute("set search_path = 'main_intermediate,main_staging'")
    warehouse.execute(_PLACES_WITHIN, [place.name])
    warehouse.execute(_CELLS_WITHIN, [place.years])
    for statement in (_CALCULATIONS_USED, _ROWS_USED, _PLACES_NEAR):
        warehouse.execute(statement)
    within = column(place, "select name from places_within")
    near = "select name from stg_names semi join places_near using (name_key) where dimension = ?"
    above = [name for name in column(place, near, "location") if name not in within]
    return Surroundings([place.name, *within], above, column(place, _GROUPINGS))


def surroundings_in_marts(place: Place) -> Surroundings:
    names: dict[str, Row] = {row["location"]: row for row in place.rows("dim_location")}
    if names[place.name]["level"] is None:
        return Surroundings(None, [])
    children = defaultdict(list)
    for name, row in names.items():
        children[row["parent"]].append(name)
    within, above = [place.name], [place.name]
    for name in within:
        within += children[name]
    while parent := names[above[-1]]["parent"]:
        above.append(parent)
    return Surroundings(within, above[1:])


def column(place: Place, query: str, *parameters: object) -> list[str]:
    """Return the first column of a query, without its nulls."""
    values = (next(iter(row.values())) for row in records(place.warehouse, query, *parameters))
    return [value for value in values if value is not None]
