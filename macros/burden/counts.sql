{#-
Sum `counts` (keys, age_start, age_end, value) into each of `bands`, keeping only the bands that
whole rows fill exactly: a count is never split. Of nested rows the widest that fits is taken, so
nothing is counted twice and a total's remainder is included.
-#}
{% macro sum_into_bands(counts, bands, keys) -%}
    {%- set key_list = keys | join(', ') -%}
    with fitting as (
        select
            {{ key_list }}, wanted.age_start, wanted.age_end, counted.value,
            -- No one is this old, and unlike infinity it can be subtracted.
            least(counted.age_end, 1000) - counted.age_start as width
        from {{ counts }} as counted
        inner join {{ bands }} as wanted on {{ ages_contain('wanted', 'counted') }}
        qualify counted.age_end > coalesce(max(counted.age_end) over (
            partition by {{ key_list }}, wanted.age_start, wanted.age_end
            order by counted.age_start, counted.age_end desc
            rows between unbounded preceding and 1 preceding
        ), -1)
    )
    select {{ key_list }}, age_start, age_end, fsum(value) as value
    from fitting
    group by {{ key_list }}, age_start, age_end
    having abs(sum(width) - (least(age_end, 1000) - age_start)) < 1e-9
{%- endmacro %}

{#- The people of each place and year in `bands`, by sex and for both. -#}
{% macro population_in_bands(counts, bands) -%}
    with by_sex as ({{ sum_into_bands(counts, bands, ['location_key', 'year', 'sex']) }})
    select * from by_sex
    union all by name
    select location_key, year, 'both' as sex, age_start, age_end, sum(value) as value
    from by_sex
    group by location_key, year, age_start, age_end
    having list_sort(list(by_sex.sex)) = ['female', 'male']
{%- endmacro %}

{#- The people of every place, at any level, in each of `bands` that their rows fill. -#}
{% macro population_of_places(bands) -%}
    with counts as (select * from ({{ usable_counts() }}) where input = 'population'),
    stated as ({{ population_in_bands('counts', bands) }}),
    topmost as ({{ topmost_locations('stated', ['year', 'sex', 'age_start', 'age_end']) }})
    select total_key as location_key, year, sex, age_start, age_end, fsum(value) as population
    from topmost
    where is_complete
    group by total_key, year, sex, age_start, age_end
{%- endmacro %}

{#- How far above 1 shares may add before it is more than rounding to whole percents. -#}
{% macro share_rounding(share_count) -%}
    (least(0.005 * {{ share_count }}, 0.02) + 1e-9)
{%- endmacro %}

{#- Shares that add to this much describe everyone. -#}
{% macro is_whole_population(total) -%}
    ({{ total }} >= 0.995)
{%- endmacro %}

{#-
For each location `total_key`, the rows of `relation` at or under it that have no row with the same
`keys` above them. `is_complete` says whether together they make up the whole of that location.
-#}
{% macro topmost_locations(relation, keys) -%}
    with ancestors as ({{ ancestors_of('location') }}),
    sizes as (
        select ancestor_key as name_key, count(*) as place_count
        from ancestors
        where name_key not in (select ancestor_key from ancestors where distance > 0)
        group by ancestor_key
    ),
    climbs as (
        select located.*, ancestors.ancestor_key as total_key, ancestors.distance
        from {{ relation }} as located
        inner join ancestors on located.location_key = ancestors.name_key
    ),
    unshadowed as (
        select climbs.*
        from climbs
        left join {{ relation }} as above
            on climbs.distance > 0 and climbs.total_key = above.location_key
            {%- for key in keys %}
            and climbs.{{ key }} is not distinct from above.{{ key }}
            {%- endfor %}
        qualify count(above.location_key) over (
            partition by climbs.location_key, climbs.{{ keys | join(', climbs.') }}
            order by climbs.distance
        ) = 0
    )
    select
        unshadowed.*,
        sum(own.place_count) over (partition by total_key, {{ keys | join(', ') }})
        = whole.place_count as is_complete
    from unshadowed
    inner join sizes as own on unshadowed.location_key = own.name_key
    inner join sizes as whole on unshadowed.total_key = whole.name_key
{%- endmacro %}

{#- The counts that remain once age bands that cross each other have been resolved. -#}
{% macro usable_counts() -%}
    select usable.*
    from {{ ref('int_counts') }} as usable
    anti join {{ ref('int_unusable_counts') }} as unusable on usable.count_id = unusable.count_id
{%- endmacro %}

{#- A count of unknown age spans all ages, and yet holds only others of unknown age. -#}
{% macro may_hold_age(total, part) -%}
    ({{ part }}.is_age_unknown or not {{ total }}.is_age_unknown)
{%- endmacro %}
