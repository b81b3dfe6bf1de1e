with mediated as (
    select distinct
        cell_id,
        risk_key,
        endpoint,
        mediation_id
    from {{ ref('int_cell_mediators') }}
),

in_scenarios as (
    select * from {{ ref('int_scenario_cell_parts') }}
),

every_cell_part as (
    select * from in_scenarios  -- noqa: AM07
    union all by name
    select
        * exclude (cell_part_id),
        '' as scenario_key
    from ({{ served_cell_parts() }})
)

select  -- noqa: AM07
    *,  -- noqa: AM04
    0 as mediation_id
from in_scenarios
union all by name
select
    every_cell_part.*,
    mediated.mediation_id
from every_cell_part
inner join mediated
    on
        every_cell_part.cell_id = mediated.cell_id
        and every_cell_part.risk_key = mediated.risk_key
        and every_cell_part.endpoint = mediated.endpoint
