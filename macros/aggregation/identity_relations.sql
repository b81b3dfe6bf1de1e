{#-
The identities read two CTEs: `totals`, by `total_id`, and `cells`, by `count_id`. Each has the `value`
of a summed quantity, which for quantity 0 is the burden, and its `slack`: the rounding error that it
may carry. So one check serves the central values and the digests of the draws.
-#}

{#- Both from the marts. Groups of risks have cells only upstream of them. -#}
{% macro central_results() -%}
    {%- set totals, cells = stored_rows(ref('aggregated_paf')), stored_rows(ref('attributable_burden')) -%}
    totals as not materialized (
        select *, 1e-9 * abs(value) as slack
        from (
            select total_id, summed_quantity_id, attributable as value from {{ totals }}
            union all
            select total_id, 0, burden from {{ totals }} where list_contains(risk, 'All risks')
        )
        where value is not null
    ),
    cells as not materialized (
        select *, 1e-9 * abs(value) as slack
        from (
            select count_id, summed_quantity_id, attributable as value from {{ cells }}
            union all
            select count_id, 0, max(burden) from {{ cells }} group by count_id
            union all
            select count_id, summed_quantity_id, attributable from {{ ref('int_attributable_counts') }}
            where summed_quantity_id in {{ quantity_ids('mean') }} and summed_quantity_id not in (
                select summed_quantity_id from {{ ref('int_summed_quantities') }}
                where kind = 'mean' and risk_key in (select risk_key from {{ ref('int_risk_scope') }} where is_detailed)
            )
        )
        where value is not null
    )
{%- endmacro %}

{#- Both as digests of their draws, which int_draw_sums keeps in place of the draws. -#}
{% macro digested_results(is_sliced) -%}
    digests as not materialized (
        select *, 1e-7 * size as slack
        from {{ ref('int_draw_sums') }}
        where digest is not null and summed_quantity_id in {{ quantity_ids('burden', 'mean') }}
    ),
    totals as not materialized (
        select total_id, summed_quantity_id, digest as value, slack
        from digests
        where {{ band_of_total('total_id') }} in (
            select band_id from {{ ref('int_total_bands') }} where age != 'Age-standardized'
        ) {{ 'and total_id ' ~ in_slice() if is_sliced }}
    ),
    {#- A total that is checked against its cells may have them in other slices. #}
    placed as materialized (
        select count_id, location_year_id, cause_stratum_id from {{ ref('int_placed_counts') }}
        where series_id {{ in_slice() }} or count_id in (select count_id from {{ sliced_total_cells() }})
    ),
    cells as materialized (
        select count_id, summed_quantity_id, digest as value, slack
        from digests
        inner join placed using (location_year_id, cause_stratum_id)
    )
{%- endmacro %}
