with listed as (
    select
        row_id,
        origin,
        input,
        if(input = 'cause_groups', 'cause', 'location') as dimension,
        first(grouping) over (partition by grouping_key order by row_id) as grouping,
        first("group") over (partition by input, grouping_key, group_key order by row_id)
            as "group",
        group_key,
        -- No name's key holds this character, so a group is never taken for a place or a cause.
        concat_ws(chr(31), input, grouping_key, group_key) as own_key,
        rank::integer as rank,
        coalesce(location, cause) as member,
        coalesce(location_key, cause_key) as member_key
    from {{ ref('stg_input_rows') }}
    where input in ('cause_groups', 'location_groups')
),

-- A member inside another member adds nothing.
within_others as (
    select lower_member.row_id
    from listed as lower_member
    inner join {{ ref('stg_ancestors') }} as ancestors
        on
            lower_member.dimension = ancestors.dimension
            and lower_member.member_key = ancestors.name_key
    inner join listed as upper_member
        on
            lower_member.own_key = upper_member.own_key
            and ancestors.ancestor_key = upper_member.member_key
    where ancestors.distance > 0
),

extents as (
    select
        dimension,
        total_key,
        list(part order by part) as parts
    from {{ ref('int_rollup_paths') }}
    where not is_remainder
    group by dimension, total_key
),

whole_groups as (
    select
        listed.dimension,
        listed.own_key,
        listed.group_key,
        listed.grouping,
        listed."group",
        list_sort(list_distinct(flatten(list(extents.parts)))) as parts,
        list(listed.member_key) as member_keys
    from listed
    left join extents
        on listed.dimension = extents.dimension and listed.member_key = extents.total_key
    group by listed.dimension, listed.own_key, listed.group_key, listed.grouping, listed."group"
),

names as (
    select * from {{ ref('stg_names') }}
),

-- A group with the name and the cells of a place or a cause is that place or cause.
named as (
    select
        whole_groups.own_key,
        -- An alias gives a name another key than its own spelling has.
        coalesce(by_key.name_key, by_spelling.name_key) as namesake_key,
        (whole_groups.parts = extents.parts or whole_groups.member_keys = [namesake_key]) is true
            as is_namesake,
        case
            when is_namesake then coalesce(by_key.name, by_spelling.name)
            when
                namesake_key is null
                and count(*) over (partition by whole_groups.dimension, whole_groups.group_key) = 1
                then whole_groups."group"
            when whole_groups.dimension = 'cause' then whole_groups."group" || ' (group)'
            else whole_groups.grouping || ': ' || whole_groups."group"
        end as name
    from whole_groups
    left join names as by_key
        on whole_groups.dimension = by_key.dimension and whole_groups.group_key = by_key.name_key
    left join names as by_spelling
        on
            whole_groups.dimension = by_spelling.dimension
            and lower(whole_groups."group") = lower(by_spelling.name)
    left join extents
        on
            whole_groups.dimension = extents.dimension
            and coalesce(by_key.name_key, by_spelling.name_key) = extents.total_key
)

select
    listed.row_id,
    listed.origin,
    listed.input,
    listed.dimension,
    listed.grouping,
    listed."group",
    listed.rank,
    named.name,
    if(named.is_namesake, named.namesake_key, listed.own_key) as name_key,
    named.namesake_key,
    listed.member,
    listed.member_key,
    not named.is_namesake
    and listed.row_id not in (select within_others.row_id from within_others) as is_summed
from listed
inner join named on listed.own_key = named.own_key
