-- depends_on: {{ ref('int_results_gate') }}
{%- set columns = [
    ('attributable', 'averted', 'rates.to_count is not null'),
    ('paf', 'pif', 'totals.burden != 0'),
    ('attributable_rate', 'averted_rate', 'rates.to_rate is not null'),
] %}

with risks as ({{ names_of('risk') }}),

risk_levels as ({{ levels_of('risk') }}),

quantities as (
    select * from {{ ref('int_summed_quantities') }}
),

changed as (
    select
        each_risk.scenario,
        risks.name as risk,
        risk_levels.level as risk_level,
        means.summed_quantity_id as mean_id,
        impacts.summed_quantity_id as impact_id
    from {{ ref('int_scenario_risks') }} as each_risk
    inner join risks on each_risk.risk_key = risks.name_key
    left join risk_levels on risks.name = risk_levels.name
    inner join quantities as means on each_risk.risk_key = means.risk_key and means.kind = 'mean'
    left join quantities as impacts
        on
            each_risk.scenario_key = impacts.scenario_key
            and each_risk.risk_key = impacts.risk_key
            and impacts.kind = 'scenario'
),

results as (
    select * from ({{ summed_results() }})
    where summed_quantity_id in {{ quantity_ids('scenario') }}
)

select
    changed.scenario,
    {{ public_stratum('totals') }},
    changed.risk,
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
    changed.risk_level,
    rates.burden
from changed
inner join {{ ref('int_attributable_totals') }} as assessed
    on changed.mean_id = assessed.summed_quantity_id
inner join {{ ref('int_totals') }} as totals on assessed.total_id = totals.total_id
inner join {{ ref('int_rates') }} as rates on assessed.total_id = rates.total_id
left join results
    on changed.impact_id = results.summed_quantity_id and assessed.total_id = results.total_id
where assessed.total_id {{ in_slice() }}
order by totals.total_id, changed.scenario, changed.risk
