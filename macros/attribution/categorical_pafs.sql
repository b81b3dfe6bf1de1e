{#-
The formula of int_categorical_pafs, for changed inputs: the relation `categories`, and the column
`value` of int_risk_values. The test draws_follow_the_categorical_formula ties the two.
-#}
{% macro categorical_pafs(categories, value='value') -%}
    with terms as (
        select
            listed.calculation_id, listed.is_case_share,
            sum(coalesce(share.{{ value }} * (if(listed.is_case_share, 1 / rr.{{ value }}, rr.{{ value }}) - 1), 0))
                as total,
            coalesce(max(rr.{{ value }} - 1) filter (where listed.tmrel_row_id is not null), 0) as reference
        from {{ categories }} as listed
        left join {{ ref('int_risk_values') }} as share on listed.exposure_row_id = share.row_id
        left join {{ ref('int_risk_values') }} as rr on listed.rr_row_id = rr.row_id
        group by listed.calculation_id, listed.is_case_share
    )
    select calculation_id, (excess - reference) / (1 + excess) as paf, 1 + excess as mean_rr
    from (select *, if(is_case_share, -total / (1 + total), total) as excess from terms)
{%- endmacro %}
