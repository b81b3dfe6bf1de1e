{#-
Part of int_findings_coverage. Where the burden states a cause's parent, the ages and sexes that the
cause has no rows for count as 0, as GBD means them to. These are the gaps that look like lost rows
instead, in causes that some risk acts on.
-#}
{% macro gaps_beside_totals() -%}
    with cells as (
        select cells.*, series.age_end as last_age
        from {{ ref('int_burden_cells') }} as cells
        semi join {{ ref('int_causes_at_risk') }} using (cause_key)
        inner join {{ ref('int_series') }} as series
            on cells.location = series.location and cells.cause = series.cause
            and cells.measure = series.measure and {{ same_year('cells', 'series') }}
        where series.has_stated_parent and not series.is_cause_remainder and not series.is_location_remainder
        window whole as (partition by series.series_id)
        -- Rows for both sexes beside rows for one, or a remainder, may fill what looks like a gap.
        qualify not bool_or(cells.is_remainder) over whole
            and bool_and(cells.sex = 'both') over whole = bool_or(cells.sex = 'both') over whole
    ),

    -- Maternal causes end before 60.
    age_gaps as (
        select *, lead(age_start, 1, last_age) over by_age as gap_end
        from cells
        window by_age as (partition by location, year, cause, measure, sex order by age_start)
        qualify age_end < gap_end and burden >= 10
            and coalesce(lead(burden) over by_age >= 10, age_end >= 60)
    ),

    with_both_sexes as (
        select location, year, measure from {{ ref('int_burden_cells') }}
        group by all
        having bool_or(sex = 'male') and bool_or(sex = 'female')
    ),

    sex_gaps as (
        select location, cause, measure,
            if(min(sex) = 'male', 'female', 'male') as missing_sex
        from cells
        semi join with_both_sexes
            on cells.location = with_both_sexes.location and cells.measure = with_both_sexes.measure
            and {{ same_year('cells', 'with_both_sexes') }}
        where not regexp_matches(
            lower(cause), 'prostat|testi[cs]|penis|penile|breast|cervi|uter|endometri|ovar|vulv|vagin|'
            || 'matern|pregnan|gyn|male|women'
        )
        group by location, year, cause, measure
        having min(sex) = max(sex) and min(sex) != 'both' and sum(burden) >= 50
    ),

    gaps as (
        select location, cause, measure, sex || ', ' || {{ age_label('age_end', 'gap_end') }} as stratum
        from age_gaps
        union all
        select location, cause, measure, missing_sex || ', All ages' from sex_gaps
    )

    select
        {{ finding('warning', 'cause_rows_missing', "'burden'") }},
        format(
            '{} has no rows of {} for {} in {}, though the total above it has. No risk is credited with any '
            || 'burden there. Add the rows, with 0 if that is right.',
            cause, {{ some_of(measure_name('measure')) }}, {{ some_of('stratum') }}, {{ some_of('location') }}
        ) as message
    from gaps
    group by cause
{%- endmacro %}
