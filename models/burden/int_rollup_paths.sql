with cells as (
    select * from {{ ref('int_burden_cells') }}
),

parts as (
    {%- for dimension in ['location', 'cause'] %}
        select distinct
            '{{ dimension }}' as dimension,
            {{ dimension }} as part,
            {{ dimension }}_key as name_key
        from cells
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

paths as (
    select
        parts.dimension,
        parts.part,
        totals.name as total,
        totals.name_key as total_key,
        -- A remainder hangs one step below the total that it is the remainder of.
        ancestors.distance + (parts.part != own.name)::integer as distance,
        false as is_remainder
    from parts
    inner join {{ ref('stg_names') }} as own
        on parts.dimension = own.dimension and parts.name_key = own.name_key
    inner join {{ ref('stg_ancestors') }} as ancestors
        on parts.dimension = ancestors.dimension and parts.name_key = ancestors.name_key
    inner join {{ ref('stg_names') }} as totals
        on ancestors.dimension = totals.dimension and ancestors.ancestor_key = totals.name_key
    -- Locations are summed only along a known hierarchy, or into a total that the inputs name.
    where
        totals.name_key != 'all locations'
        or totals.name_key in (
            select stated.location_key from {{ ref('int_stated_counts') }} as stated
            where stated.input = 'burden'
            union
            select links.parent_key from {{ ref('stg_input_rows') }} as links
            where links.input = 'locations'
        )
)

select * from paths
union all
select
    dimension,
    part,
    part as total,
    min(total_key) filter (where distance = 1) as total_key,
    0 as distance,
    true as is_remainder
from paths
group by dimension, part
having min(distance) = 1
