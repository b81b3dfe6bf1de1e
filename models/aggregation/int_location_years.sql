with paths as (
    select * from {{ ref('int_rollup_paths') }} where dimension = 'location'
),

members as ({{ summed_members('location') }}),

lines as (
    select
        total as location,
        total_key as location_key,
        is_remainder,
        list(total) over (partition by part order by distance desc) as line,
        {{ is_own('total_key') }} as is_own
    from paths
    union
    -- A group's members may lie in any part of a year, so it waits for the shard that gathers them.
    select
        members.name as location,
        members.name_key as location_key,
        false as is_remainder,
        [] as line,
        shard.own_location_keys is null or len(shard.inherited_folders) > 0 as is_own
    from members
    cross join {{ ref('stg_shard') }} as shard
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
        -- A group's line is empty, so it comes after all places.
        row_number() over (order by places.year asc, lines.line desc, places.location asc)
            as location_year_id,
        places.location,
        places.year,
        lines.line[-2] as parent,
        lines.location_key,
        lines.is_remainder,
        len(lines.line) = 0 as is_group,
        lines.is_own
    from places
    inner join lines on places.location = lines.location
),

memberships as (
    select
        each_member.location_year_id,
        list(wholes.location_year_id order by wholes.location_year_id) as group_ids
    from members
    inner join location_years as each_member on members.member_key = each_member.location_key
    inner join location_years as wholes
        on members.name = wholes.location and {{ same_year('each_member', 'wholes') }}
    where not each_member.is_remainder
    group by each_member.location_year_id
)

select
    location_years.location_year_id,
    location_years.location,
    location_years.year,
    coalesce(parents.location_year_id, 0) as parent_id,
    location_years.is_group or exists (
        select 1 from location_years as children
        where
            children.parent = location_years.location
            and {{ same_year('children', 'location_years') }}
    ) as has_children,
    location_years.is_own,
    parents.is_own is false as is_handed_on,
    coalesce(memberships.group_ids, []) as group_ids
from location_years
left join memberships on location_years.location_year_id = memberships.location_year_id
left join location_years as parents
    on location_years.parent = parents.location and {{ same_year('location_years', 'parents') }}
