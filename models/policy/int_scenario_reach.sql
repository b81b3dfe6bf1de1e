with locations as ({{ ancestors_of('location') }}),

sets as (
    select * from {{ ref('int_scenario_sets') }}
),

served as materialized (
    select
        cell_parts.*,
        cells.location_key,
        cells.year,
        cells.is_age_remainder,
        calculations.method = 'direct' as is_direct
    from ({{ served_cell_parts() }}) as cell_parts
    inner join {{ ref('int_cells') }} as cells on cell_parts.cell_id = cells.cell_id
    inner join {{ ref('int_paf_calculations') }} as calculations
        on cell_parts.calculation_id = calculations.calculation_id
    where cell_parts.risk_key in (select sets.risk_key from sets)
)

select
    sets.set_id,
    served.cell_part_id,
    served.cell_id,
    served.endpoint,
    locations.distance,
    served.is_direct
from served
inner join locations on served.location_key = locations.name_key
inner join sets
    on
        served.risk_key = sets.risk_key
        and locations.ancestor_key = sets.location_key
        and {{ set_reaches_cell('sets', 'served') }}
