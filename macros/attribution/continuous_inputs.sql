{#- The rows of the sets in the relation `wanted`, and the categories beside them, as the integration reads them. -#}
{% macro continuous_inputs(wanted) -%}
    select
        coalesce(beside.set_id, risk_inputs.set_id) as set_id,
        {{ draws_id('row', 'risk_inputs.row_id') }} as draws_id,
        risk_inputs.level,
        risk_inputs.increment,
        risk_inputs.shape,
        risk_inputs.family,
        risk_inputs.sd,
        risk_values.value,
        risk_values.value_draws,
        risk_values.conservative_value,
        common.level as reference_level,
        beside.category_key
    from {{ ref('int_risk_inputs') }} as risk_inputs
    inner join {{ ref('int_risk_values') }} as risk_values on risk_inputs.row_id = risk_values.row_id
    left join {{ ref('int_categories_beside') }} as beside on risk_inputs.row_id = beside.row_id and beside.covers_set
    left join {{ ref('int_common_references') }} as common on risk_inputs.risk_key = common.risk_key
        and not risk_inputs.is_absolute
    semi join {{ wanted }} as wanted on coalesce(beside.set_id, risk_inputs.set_id) = wanted.set_id
{%- endmacro %}
