-- depends_on: {{ ref('int_findings') }}
{{ config(meta={'needs': 'keep_draws'}) }}

with kept as (
    select totals.*
    from {{ ref('int_kept_totals') }} as totals
    inner join {{ ref('stg_settings') }} as settings on settings.keep_draws
    where totals.is_standardised or totals.is_always_reported
),

risks as (
    select * from kept where kind = 'mean'
),

-- As in scenario_impact, a scenario averts 0 where it changes nothing.
quantities as (
    select
        *,
        null::varchar as scenario
    from risks
    union all
    select
        risks.* replace (averted.draws_id as draws_id, coalesce(averted.value, 0) as value),
        changed.scenario
    from risks
    inner join {{ ref('int_scenario_risks') }} as changed on risks.risk_key = changed.risk_key
    left join kept as averted
        on
            risks.total_id = averted.total_id
            and risks.risk_key = averted.risk_key
            and changed.scenario_key = averted.scenario_key
),

drawn as (
    select
        quantities.*,
        rates.to_count,
        rates.to_rate,
        unnest(range(1, settings.draws + 1))::integer as draw,
        coalesce(unnest(own_draws.value_draws), quantities.value) as drawn_value,
        coalesce(unnest(burden_draws.value_draws), quantities.burden) as drawn_burden
    from quantities
    cross join {{ ref('stg_settings') }} as settings
    inner join {{ ref('int_rates') }} as rates on quantities.total_id = rates.total_id
    inner join kept as burden on quantities.total_id = burden.total_id and burden.kind = 'burden'
    left join {{ ref('int_kept_draws') }} as own_draws on quantities.draws_id = own_draws.draws_id
    left join {{ ref('int_kept_draws') }} as burden_draws on burden.draws_id = burden_draws.draws_id
)

select
    {{ public_stratum('drawn') }},
    risk,
    scenario,
    cause,
    measure,
    draw,
    to_count * drawn_burden as burden,
    to_rate * drawn_burden as burden_rate,
    if(scenario is null, to_count * drawn_value, null) as attributable,
    if(scenario is null, to_rate * drawn_value, null) as attributable_rate,
    if(scenario is null, null, to_count * drawn_value) as averted,
    if(scenario is null, null, to_rate * drawn_value) as averted_rate
from drawn
