with cell_calculations as (
    select * from {{ ref('int_counterfactual_calculations') }}
),

{%- for name, test in [('impacts', '!='), ('fractions', '=')] %}

    {{ name }} as not materialized (
        select * from {{ ref('int_counterfactual_draws') }} where is_impact {{ test }} false
    ),

    calculations_of_{{ name }} as (
        select * from cell_calculations where scenario_key {{ test }} ''
    ){{ ',' if loop.first }}
{%- endfor %}

{% for name in ['impacts', 'fractions'] %}
    select *  -- noqa: AM04
    from ({{ cell_pafs(
        name, 'counterfactual cell', 'calculations_of_' ~ name, ['scenario_key', 'is_unmediated']
    ) }})
    {{ 'union all' if loop.first }}
{% endfor %}
