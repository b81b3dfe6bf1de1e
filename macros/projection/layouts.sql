{#-
For each place and year, the totals of All causes that its population can be aged in: the finest
bands of each sex, or else of both together. `problem` says why neither will do.
-#}
{% macro population_layouts() -%}
    with finest as (
        select totals.*, all_deaths.total_id is not null as is_all_deaths
        from {{ ref('int_totals') }} as totals
        left join {{ ref('int_all_death_totals') }} as all_deaths using (total_id)
        where totals.cause = 'All causes' and totals.measure = 'deaths' and not totals.is_remainder
            and totals.age_level is not null
        qualify totals.age_level
            = max(totals.age_level) over (partition by totals.series_id, totals.sex)
    ),

    -- The total of both sexes is one sex's deaths where the other has no rows.
    sexes as (
        select finest.total_id, list_sort(list(distinct subtotals.sex)) not in (['female'], ['male']) as has_both
        from finest
        inner join {{ ref('int_age_sex_subtotals') }} as subtotals
            on finest.series_id = subtotals.series_id and {{ ages_contain('finest', 'subtotals') }}
        where finest.sex = 'both'
        group by finest.total_id
    ),

    bands as (
        select
            finest.*,
            finest.is_all_deaths and sexes.has_both is not false as is_counted,
            lag(finest.age_end) over by_age as previous_end,
            lead(finest.age_start) over by_age as next_start
        from finest
        left join sexes using (total_id)
        window by_age as (partition by finest.series_id, finest.sex order by finest.age_start)
    ),

    layouts as (
        select
            location,
            year,
            sex = 'both' as is_pooled,
            list(total_id order by total_id) as total_ids,
            min(age_start) as youngest,
            max(age_end) as oldest,
            case
                when not bool_and(is_counted) then 'no_deaths'
                when not bool_and(population > 0 is true) then 'no_population'
                when bool_or(previous_end != age_start) then 'gap'
                when bool_or(
                    (previous_end is null and age_start != floor(age_start))
                    or (next_start is null and age_end != floor(age_end))
                ) then 'part_years'
                when bool_or(isinf(age_end) and burden <= 0) then 'nobody_dies'
            end as problem
        from bands
        group by location, year, is_pooled
    )

    select location, year, total_ids, problem
    from layouts
    qualify row_number() over (
        partition by location, year order by problem is not null, youngest, oldest desc, is_pooled
    ) = 1
{%- endmacro %}
