with served as ({{ served_cell_parts() }}),

-- A direct PAF has no exposure to change, so its cells stay as they are today.
reaching as materialized (
    select
        sets.*,
        reach.cell_part_id,
        reach.cell_id,
        reach.endpoint,
        reach.distance
    from {{ ref('int_scenario_reach') }} as reach
    inner join {{ ref('int_scenario_sets') }} as sets on reach.set_id = sets.set_id
    where not reach.is_direct
),

touched as (
    select distinct
        scenario_key,
        cell_id,
        risk_key,
        endpoint
    from reaching
),

-- The cell parts that a scenario leaves alone still count in their cell.
divisions as (
    select
        touched.*,
        served.cell_part_id,
        served.calculation_id,
        {{ cuts_of('served', 'reaching') }}
    from touched
    inner join served
        on
            touched.cell_id = served.cell_id
            and touched.risk_key = served.risk_key
            and touched.endpoint = served.endpoint
    left join reaching
        on
            served.cell_part_id = reaching.cell_part_id
            and served.endpoint = reaching.endpoint
            and touched.scenario_key = reaching.scenario_key
    group by
        touched.scenario_key, touched.cell_id, touched.risk_key, touched.endpoint,
        served.cell_part_id, served.calculation_id, served.sex
),

cell_parts as ({{ cell_parts_of('divisions') }})

select
    cell_parts.scenario_key,
    cell_parts.cell_id,
    cell_parts.risk_key,
    cell_parts.endpoint,
    cell_parts.calculation_id,
    cell_parts.sex,
    cell_parts.age_start,
    {%- for change in scenario_changes().split() %}
        arg_min(reaching.set_id, (
            reaching.distance, reaching.year is null, reaching.sex = 'both', -reaching.age_start,
            reaching.age_end
        )) filter (where reaching.change = '{{ change }}') as new_{{ change }}_id,
    {%- endfor %}
    cell_parts.age_end
from cell_parts
left join reaching
    on
        cell_parts.cell_part_id = reaching.cell_part_id
        and cell_parts.endpoint = reaching.endpoint
        and cell_parts.scenario_key = reaching.scenario_key
        and {{ stratum_contains('reaching', 'cell_parts') }}
group by
    cell_parts.scenario_key, cell_parts.cell_id, cell_parts.risk_key, cell_parts.endpoint,
    cell_parts.calculation_id, cell_parts.sex, cell_parts.age_start, cell_parts.age_end
