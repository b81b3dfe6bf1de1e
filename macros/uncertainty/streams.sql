{#- Every input row that may be drawn, with its stream. -#}
{% macro streamed_quantities() -%}
    with quantities as (
        select * from {{ ref('int_risk_inputs') }}
        union all by name
        select * from {{ ref('stg_burden') }}
        union all by name
        select * from {{ ref('stg_input_rows') }}
        where input in ('mediation', 'cause_deaths', 'sequela_prevalence', 'disability_weights', 'absolute_risk')
    ),

    stated as (
        select
            quantities.*,
            borrowed.lent_cause_key,
            if(quantities.is_share, coalesce(quantities.set_id, quantities.beside_set_id), null) as share_set_id
        from quantities
        left join {{ ref('int_borrowed_risks') }} as borrowed on quantities.row_id = borrowed.row_id
    )

    select
        *,
        -- Rows with the same stream rise and fall together; see "Uncertainty" in docs/methods.md.
        concat_ws(
            chr(31), input,
            -- A relative risk moves with the one that it is borrowed or copied from.
            case when input != 'relative_risk' or mediator_key is null then risk_key end,
            mediator_key, coalesce(library_cause_key, lent_cause_key, cause_key), sequela_key,
            case when share_set_id is not null then coalesce(category_key, level::varchar) end,
            if(input = 'scenarios', concat_ws(chr(31), scenario_key, change, category_key), null)
        ) as stream
    from stated
{%- endmacro %}
