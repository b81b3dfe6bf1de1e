-- depends_on: {{ ref('int_results_gate') }}
{%- set columns = [
    ('attributable', 'averted', 'rates.to_count is not null'),
    ('paf', 'pif', 'totals.burden != 0'),
    ('attributable_rate', 'averted_rate', 'rates.to_rate is not null'),
] %}

with risks as ({{ names_of('risk') }}),

risk_levels as ({{ levels_of('risk') }}),

assessed as ({{ total_results('mean') }}),

results as ({{ total_results('scenario') }})

select
    changed.scenario,
    {{ public_stratum('totals') }},
    risks.name as risk,
    totals.cause,
    totals.measure,
    totals.is_remainder,
    {{ public_levels('totals') }},
    -- Where a risk has a PAF and the scenario changes nothing, it averts 0, which is a result.
    {%- for result, name, is_defined in columns %}
        coalesce(results.{{ result }}, if({{ is_defined }}, 0, null)) as {{ name }},
        {%- for end in ['lower', 'upper'] %}
            if(
                results.total_id is null and {{ is_defined }} and {{ takes_draws() }},
                0, results.{{ result }}_{{ end }}
            ) as {{ name }}_{{ end }},
        {%- endfor %}
    {%- endfor %}
    risk_levels.level as risk_level,
    rates.burden
from {{ ref('int_scenario_risks') }} as changed
inner join assessed on changed.risk_key = assessed.risk_key
inner join {{ ref('int_totals') }} as totals on assessed.total_id = totals.total_id
inner join {{ ref('int_rates') }} as rates on assessed.total_id = rates.total_id
inner join risks on changed.risk_key = risks.name_key
left join risk_levels on risks.name = risk_levels.name
left join results
    on
        changed.scenario_key = results.scenario_key
        and changed.risk_key = results.risk_key
        and assessed.total_id = results.total_id
order by totals.total_id, changed.scenario, risks.name
