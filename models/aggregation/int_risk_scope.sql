with risks as ({{ names_of('risk') }}),

risk_ancestors as ({{ ancestors_of('risk') }}),

paths as (
    select * from {{ ref('int_rollup_paths') }} where dimension = 'location'
),

members as ({{ summed_members('location') }}),

own_trees as (
    select distinct
        total as location,
        total_key,
        arg_max(total, distance) over (partition by part) as top
    from paths
),

grouped_tops as (
    select own_trees.top from own_trees
    semi join members on own_trees.total_key = members.member_key
),

-- Groups add up places from any of the trees that they reach, which makes those one tree.
trees as (
    select
        location,
        if(top in (select grouped_tops.top from grouped_tops), '', top) as top_location
    from own_trees
    union
    select
        name as location,
        '' as top_location
    from members
),

assessed as (
    select distinct
        risk_ancestors.ancestor_key as risk_key,
        risk_ancestors.distance = 0 as is_detailed,
        trees.top_location,
        cells.year
    from {{ ref('int_cell_pafs') }} as pafs
    inner join risk_ancestors on pafs.risk_key = risk_ancestors.name_key
    inner join {{ ref('int_cells') }} as cells on pafs.cell_id = cells.cell_id
    inner join trees on cells.location = trees.location
)

select
    assessed.risk_key,
    risks.name as risk,
    assessed.is_detailed,
    trees.location,
    assessed.year
from assessed
inner join risks on assessed.risk_key = risks.name_key
inner join trees on assessed.top_location = trees.top_location
