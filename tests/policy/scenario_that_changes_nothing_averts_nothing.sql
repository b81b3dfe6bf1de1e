with idle as (
    select scenario
    from {{ ref('int_scenario_sets') }}
    group by scenario
    having bool_and(is_certain) and bool_and(
        (change = 'scale' and total = 1) or (change in ('shift', 'move') and total = 0)
    )
)

select
    impacts.scenario,
    {{ identity_keys('impacts') }}
from {{ ref('scenario_impact') }} as impacts
semi join idle on impacts.scenario = idle.scenario
where greatest(abs(impacts.pif), abs(impacts.pif_lower), abs(impacts.pif_upper)) > 1e-6
