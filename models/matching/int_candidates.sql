with sets as (
    select * from {{ ref('int_input_sets') }}
),

cells as ({{ under_each_ancestor(ref('int_cells'), toward='sets') }}),

effects as (
    select
        cells.cell_id,
        sets.risk_key,
        sets.set_id,
        cells.cause_distance,
        cells.location_distance
    from cells
    inner join sets
        on
            cells.upper_cause_key = sets.cause_key
            and cells.upper_location_key = sets.location_key
            and coalesce(cells.risk_key, sets.risk_key) = sets.risk_key
            and {{ set_reaches_cell('sets', 'cells', 'sets.is_library') }}
),

affected as materialized (
    select distinct
        cells.* exclude (risk_key),  -- noqa: RF02
        effects.risk_key
    from effects
    inner join cells on effects.cell_id = cells.cell_id and cells.cause_distance = 0
)

select * from effects
union all
select
    affected.cell_id,
    sets.risk_key,
    sets.set_id,
    affected.cause_distance,
    affected.location_distance
from affected
inner join sets
    on
        affected.risk_key = sets.risk_key
        and affected.upper_location_key = sets.location_key
        and sets.cause_key is null
        and {{ set_reaches_cell('sets', 'affected') }}
