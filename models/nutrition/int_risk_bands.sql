{%- set place = 'topic, cause_key, location_key' -%}

with causes as ({{ ancestors_of('cause') }}),

places as ({{ ancestors_of('location') }}),

locations as ({{ names_of('location') }}),

offered as (
    select distinct
        topic,
        cause_key,
        age_start,
        age_end
    from {{ ref('int_risk_offers') }}
),

layouts as (
    select
        location_key,
        cause_key,
        list(distinct { 'age_start': age_start, 'age_end': age_end }) as bands
    from {{ ref('stg_input_rows') }}
    where
        input in ({{ burden_tables() }})
        and cause_key in (
            select causes.name_key from causes
            where causes.ancestor_key in (select offered.cause_key from offered)
        )
    group by input, location_key, year, cause_key, measure_key, sequela_key
),

-- The burden's cells are found from draws, which need these rows. So its finest bands stand in.
finest as (
    select distinct
        location_key,
        cause_key,
        unnest(list_filter(bands, lambda band: len(list_filter(
            bands, lambda part: {{ ages_contain('band', 'part') }}
        )) = 1), recursive := true)  -- noqa: AL03
    from layouts
),

-- A band on offer stays whole unless one of the burden's crosses its edge.
spans as (
    select distinct
        offered.topic,
        offered.cause_key,
        finest.location_key,
        bool_and({{ ages_contain('offered', 'finest') }}) over in_offer as is_whole,
        if(is_whole, offered.age_start, finest.age_start) as age_start,
        if(is_whole, offered.age_end, finest.age_end) as age_end
    from finest
    inner join causes on finest.cause_key = causes.name_key
    inner join offered
        on causes.ancestor_key = offered.cause_key and {{ ages_overlap('finest', 'offered') }}
    window in_offer as (
        partition by offered.topic, offered.cause_key, finest.location_key, offered.age_start
    )
),

breaks as (
    select
        *,
        age_start >= max(age_end) over (
            partition by {{ place }} order by age_start, age_end
            rows between unbounded preceding and 1 preceding
        ) as is_apart
    from spans
),

runs as (
    select
        *,
        count(*) filter (where is_apart) over (
            partition by {{ place }} order by age_start, age_end
        ) as run
    from breaks
),

-- The narrowest bands that cut through none of these.
merged as (
    select
        {{ place }},
        min(age_start) as age_start,
        max(age_end) as age_end
    from runs
    group by {{ place }}, run
),

by_place as (
    select
        merged.topic,
        merged.cause_key,
        merged.location_key,
        coalesce(list_sort(
            list({ 'age_start': merged.age_start, 'age_end': merged.age_end })
            filter (where {{ ages_contain('topics', 'merged') }})
        ), []) as bands
    from merged
    inner join {{ ref('int_risk_topics') }} as topics on merged.topic = topics.topic
    group by merged.topic, merged.cause_key, merged.location_key
),

alike as (
    select
        by_place.topic,
        by_place.cause_key,
        places.ancestor_key as location_key,
        min(by_place.bands) as bands
    from by_place
    inner join places on by_place.location_key = places.name_key
    group by by_place.topic, by_place.cause_key, places.ancestor_key
    having count(distinct by_place.bands) = 1
)

-- Rows are stated once, for the widest place that has the same bands throughout.
select  -- noqa: AM07
    alike.topic,
    alike.cause_key,
    alike.location_key,
    unnest(alike.bands, recursive := true)  -- noqa: AL03
from alike
inner join locations on alike.location_key = locations.name_key
anti join alike as parents
    on
        alike.topic = parents.topic
        and alike.cause_key = parents.cause_key
        and locations.parent_key = parents.location_key
union all
select
    topic,
    cause_key,
    'all locations' as location_key,
    age_start,
    age_end
from offered
where not exists (select 1 from layouts)
