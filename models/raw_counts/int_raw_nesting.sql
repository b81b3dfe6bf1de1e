with counts as (
    select * exclude (value_draws) from {{ ref('int_raw_counts') }}
),

climbed as ({{ under_each_ancestor('counts') }}),

pairs as (
    select
        totals.count_id as total_id,
        climbed.count_id as part_id,
        climbed.cause_distance,
        {{ same_stratum('totals', 'climbed') }} as is_same_stratum
    from climbed
    inner join counts as totals
        on
            {{ climbs_into('climbed', 'totals') }}
            and climbed.sequela_key is not distinct from totals.sequela_key
            and climbed.count_id != totals.count_id
),

-- Causes need not add to their parent before correction, so a stratum counts by its topmost rows.
parents as (
    select
        part_id,
        min(cause_distance) as cause_distance
    from pairs
    where is_same_stratum
    group by part_id
)

select
    pairs.total_id,
    pairs.part_id
from pairs
left join parents on pairs.part_id = parents.part_id
where not pairs.is_same_stratum and (parents.cause_distance <= pairs.cause_distance) is not true
