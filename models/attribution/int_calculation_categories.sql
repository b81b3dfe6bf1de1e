with calculations as (
    select * from {{ ref('int_paf_calculations') }} where method = 'categorical' and problem is null
),

risk_inputs as (
    select * from {{ ref('int_risk_inputs') }}
),

offered as (
    {%- for set_ids in ['exposure_set_ids', 'rr_set_ids', '[tmrel_set_id]'] %}
        select
            calculation_id,
            is_case_share,
            is_drawn,
            keeps_mean_rr,
            unnest({{ set_ids }}) as set_id,
            generate_subscripts({{ set_ids }}, 1) as place
        from calculations
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    offered.calculation_id,
    offered.is_case_share,
    offered.is_drawn,
    offered.keeps_mean_rr,
    risk_inputs.category_key,
    min(risk_inputs.category) as category,
    {%- for input in ['exposure', 'relative_risk', 'tmrel'] %}
        arg_min(risk_inputs.row_id, offered.place)
        filter (where risk_inputs.input = '{{ input }}')
            as {{ input | replace('relative_risk', 'rr') }}_row_id,
    {%- endfor %}
    arg_min(risk_inputs.value, offered.place)
    filter (where risk_inputs.input = 'exposure') as prevalence,
    arg_min(risk_inputs.value, offered.place)
    filter (where risk_inputs.input = 'relative_risk') as rr
from offered
inner join risk_inputs on offered.set_id = risk_inputs.set_id
group by
    offered.calculation_id, offered.is_case_share, offered.is_drawn, offered.keeps_mean_rr,
    risk_inputs.category_key
