select
    set_id,
    min(row_id) as row_id,
    arg_min(origin, row_id) as origin,
    input,
    scenario_key,
    arg_min(arg_min(scenario, row_id), min(row_id)) over (partition by scenario_key) as scenario,
    coalesce(change, 'exposure') as change,
    risk_key,
    risk,
    location_key,
    year,
    sex,
    age_start,
    age_end,
    kind,
    bool_or(family = 'ensemble') is true as is_ensemble,
    count(*) as row_count,
    sum(value) as total,
    bool_and(coalesce(lower, se, len(given_draws)) is null) as is_certain
from {{ ref('int_risk_inputs') }} as risk_inputs
where scenario_key is not null and set_id is not null
group by
    set_id, input, scenario_key, risk_inputs.change, risk_key, risk, location_key, year, sex,
    age_start, age_end, kind
