with names as (
    select * from {{ ref('stg_names') }}
),

paths as (
    select * from {{ ref('int_rollup_paths') }}
),

-- Unless the inputs use All locations as a total, each top of their own hierarchy is at level 0.
unused_roots as (
    select name_key from names
    where
        name_key = 'all locations'
        and dimension = 'location'
        and name_key not in (
            select paths.total_key from paths
            where paths.dimension = 'location'
            union
            select links.parent_key from {{ ref('stg_input_rows') }} as links
            where links.input = 'locations' and links.parent_key is not null
        )
),

named as (
    select
        own.dimension,
        own.name_key,
        own.name,
        list(above.name order by ancestors.distance desc) as lineage
    from names as own
    inner join {{ ref('stg_ancestors') }} as ancestors
        on own.dimension = ancestors.dimension and own.name_key = ancestors.name_key
    inner join names as above
        on ancestors.dimension = above.dimension and ancestors.ancestor_key = above.name_key
    where
        ancestors.distance = 0
        or own.dimension != 'location'
        or above.name_key not in (select unused_roots.name_key from unused_roots)
    group by own.dimension, own.name_key, own.name
),

with_remainders as (
    select
        paths.dimension,
        paths.part as name,
        list_append(named.lineage, paths.part) as lineage,
        true as is_remainder
    from paths
    inner join named on paths.dimension = named.dimension and paths.total_key = named.name_key
    where paths.is_remainder
    union all
    select
        dimension,
        name,
        lineage,
        false as is_remainder
    from named
)

select
    dimension,
    name,
    lineage,
    (len(lineage) - 1)::integer as level
from with_remainders
-- A user may give a name that ends in (remainder), and a join must still find one row for it.
qualify row_number() over (partition by dimension, name order by is_remainder desc) = 1
union all
-- Groups overlap the hierarchy, and so are at none of its levels.
select distinct
    dimension,
    name,
    [name] as lineage,
    null as level
from {{ ref('int_groups') }}
where is_summed
