with paths as ({{ paths_with_groups() }}),

own as (
    select
        location,
        year,
        cause,
        measure,
        min(age_start) as age_start,
        max(age_end) as age_end
    from {{ ref('int_burden_cells') }}
    group by location, year, cause, measure
),

series as (
    select
        {{ room_for_bands() }} * row_number() over (
            order by places_above.total, own.year, causes_above.total, own.measure
        ) as series_id,
        places_above.total as location,
        places_above.total_key as location_key,
        places_above.is_remainder as is_location_remainder,
        own.year,
        causes_above.total as cause,
        causes_above.total_key as cause_key,
        causes_above.is_remainder as is_cause_remainder,
        own.measure,
        min(own.age_start) as age_start,
        max(own.age_end) as age_end
    from own
    inner join paths as places_above
        on places_above.dimension = 'location' and own.location = places_above.part
    inner join paths as causes_above
        on causes_above.dimension = 'cause' and own.cause = causes_above.part
    group by
        places_above.total, places_above.total_key, places_above.is_remainder, own.year,
        causes_above.total, causes_above.total_key, causes_above.is_remainder, own.measure
),

locations as ({{ ancestors_with_groups('location') }}),

cause_ancestors as ({{ ancestors_of('cause') }}),

-- A group of causes covers the ages that its members cover.
causes as (
    select * from cause_ancestors
    union all
    select
        members.name_key,
        cause_ancestors.ancestor_key,
        cause_ancestors.distance
    from ({{ summed_members('cause') }}) as members
    inner join cause_ancestors on members.member_key = cause_ancestors.name_key
),

counts as (
    select
        location_key,
        year,
        cause_key,
        measure,
        min(age_start) as age_start,
        max(age_end) as age_end
    from {{ ref('int_counts') }}
    where input = 'burden'
    group by location_key, year, cause_key, measure
),

stated_ages as (
    select
        locations.ancestor_key as location_key,
        counts.year,
        counts.cause_key,
        counts.measure,
        min(counts.age_start) as age_start,
        max(counts.age_end) as age_end
    from counts
    inner join locations on counts.location_key = locations.name_key
    group by locations.ancestor_key, counts.year, counts.cause_key, counts.measure
),

-- GBD lists no heart disease under 15, yet its rates are for all ages. Where the burden has rows
-- for a parent cause, it covers those ages for the causes inside that parent too.
parents_ages as (
    select
        series.series_id,
        min(stated_ages.age_start) as age_start,
        max(stated_ages.age_end) as age_end,
        bool_or(causes.distance > 0 or series.is_cause_remainder) as has_stated_parent
    from series
    inner join causes on series.cause_key = causes.name_key
    inner join stated_ages
        on
            causes.ancestor_key = stated_ages.cause_key
            and series.location_key = stated_ages.location_key
            and {{ same_year('series', 'stated_ages') }}
            and series.measure = stated_ages.measure
    group by series.series_id
)

select
    series.* exclude (age_start, age_end),
    least(series.age_start, parents_ages.age_start) as age_start,
    greatest(series.age_end, parents_ages.age_end) as age_end,
    parents_ages.has_stated_parent is true as has_stated_parent
from series
left join parents_ages on series.series_id = parents_ages.series_id
