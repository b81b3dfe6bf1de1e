with paths as (
    select * from {{ ref('int_rollup_paths') }} where dimension = 'location'
),

lines as (
    select distinct
        total as location,
        total_key as location_key,
        list(total) over (partition by part order by distance desc) as line
    from paths
),

places as (
    select distinct
        location,
        year
    from {{ ref('int_series') }}
),

location_years as (
    select
        -- A child's line of ancestors is its parent's and one more, so it sorts just before it.
        row_number() over (order by places.year asc, lines.line desc) as location_year_id,
        places.location,
        places.year,
        lines.line[-2] as parent,
        {{ is_own('lines.location_key') }} as is_own
    from places
    inner join lines on places.location = lines.location
)

select
    location_years.location_year_id,
    location_years.location,
    location_years.year,
    coalesce(parents.location_year_id, 0) as parent_id,
    exists(
        select 1 from location_years as children
        where
            children.parent = location_years.location
            and {{ same_year('children', 'location_years') }}
    ) as has_children,
    location_years.is_own,
    parents.is_own is false as is_handed_on
from location_years
left join location_years as parents
    on location_years.parent = parents.location and {{ same_year('location_years', 'parents') }}
