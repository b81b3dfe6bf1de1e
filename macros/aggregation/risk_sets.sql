{#-
The risks of each series, in the sets that share a stored row of a mart: those of one summed quantity,
and those with no result anywhere in the series. `results` has a series_id and a summed_quantity_id.
-#}
{% macro risk_sets(results, only_detailed=false) -%}
    with quantities as (
        select means.risk_key, means.summed_quantity_id, conservative.summed_quantity_id as conservative_id
        from {{ ref('int_summed_quantities') }} as means
        left join {{ ref('int_summed_quantities') }} as conservative
            on means.risk_key = conservative.risk_key and conservative.kind = 'conservative'
        where means.kind = 'mean'
    ),
    found as (
        select distinct results.series_id, quantities.* exclude (either_id)
        from (select distinct series_id, summed_quantity_id from {{ results }}) as results
        inner join (select *, unnest([summed_quantity_id, conservative_id]) as either_id from quantities)
            as quantities on results.summed_quantity_id = quantities.either_id
    )
    select
        series.series_id,
        found.summed_quantity_id,
        found.conservative_id,
        list_sort(list({'risk': scope.risk, 'level': levels.level})) as members,
        list_transform(members, lambda each_member: each_member['risk']) as risk,
        list_transform(members, lambda each_member: each_member['level']) as risk_level
    from {{ ref('int_series') }} as series
    inner join {{ ref('int_risk_scope') }} as scope
        on series.location = scope.location and {{ same_year('series', 'scope') }}
    left join ({{ levels_of('risk') }}) as levels on scope.risk = levels.name
    left join found on series.series_id = found.series_id and scope.risk_key = found.risk_key
    where series.series_id {{ in_slice() }} {{ 'and scope.is_detailed' if only_detailed }}
    group by series.series_id, found.summed_quantity_id, found.conservative_id
{%- endmacro %}
