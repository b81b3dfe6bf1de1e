{#- The input rows of the sets in the relation `wanted`, as the integration reads them. -#}
{% macro continuous_inputs(wanted) -%}
    select
        risk_inputs.set_id,
        {{ draws_id('row', 'risk_inputs.row_id') }} as draws_id,
        risk_inputs.level,
        risk_inputs.increment,
        risk_inputs.shape,
        risk_inputs.family,
        risk_inputs.sd,
        risk_values.value,
        risk_values.value_draws,
        risk_values.conservative_value,
        common.level as reference_level
    from {{ ref('int_risk_inputs') }} as risk_inputs
    inner join {{ ref('int_risk_values') }} as risk_values on risk_inputs.row_id = risk_values.row_id
    left join {{ ref('int_common_references') }} as common on risk_inputs.risk_key = common.risk_key
    semi join {{ wanted }} as wanted on risk_inputs.set_id = wanted.set_id
{%- endmacro %}
