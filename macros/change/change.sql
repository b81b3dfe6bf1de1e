{% macro change_effects() -%}
    {{ return(['due_to_population', 'due_to_ageing', 'due_to_exposure', 'due_to_other']) }}
{%- endmacro %}

{#- Draws are kept to seven digits, so a PAF this near to 1 cannot be told from it. -#}
{% macro is_whole_burden(paf) -%}
    (1 - {{ paf }} <= 1e-6)
{%- endmacro %}

{#-
For each place and period in `periods`, all its people in each of the two years. Where the population
leaves out some ages or a sex, that is the largest stratum which both years have.
-#}
{% macro people_in_both_years(periods) -%}
    with counts as (
        select * from ({{ usable_counts() }}) where input = 'population'
    ),
    spans as (
        select distinct min(age_start) as age_start, max(age_end) as age_end
        from counts
        group by location_key, year
    ),
    strata as (
        select location_key, year, sex, age_start, age_end, population from {{ ref('int_population') }}
        union all
        select location_key, year, sex, age_start, age_end, value from ({{ population_in_bands('counts', 'spans') }})
    )
    select
        periods.*,
        earlier.population as from_all_people,
        later.population as to_all_people,
        {'sex': earlier.sex, 'age_start': earlier.age_start, 'age_end': earlier.age_end} as stratum,
        concat_ws(', ', nullif(earlier.sex, 'both'), {{ age_label('earlier.age_start', 'earlier.age_end') }}) as who
    from (select distinct location_key, from_year, to_year from {{ periods }}) as periods
    inner join strata as earlier on periods.location_key = earlier.location_key and periods.from_year = earlier.year
    inner join strata as later
        on periods.location_key = later.location_key and periods.to_year = later.year
        and earlier.sex = later.sex and {{ same_ages('earlier', 'later') }}
    where earlier.population > 0 and later.population > 0
    qualify row_number() over (
        partition by periods.location_key, periods.from_year, periods.to_year
        order by earlier.population + later.population desc,
            earlier.age_start, earlier.age_end desc, earlier.sex
    ) = 1
{%- endmacro %}
