with cells as (
    select * from {{ ref('int_burden_cells') }}
),

nesting as (
    select * from {{ ref('int_count_nesting') }}
),

causes as ({{ ancestors_of('cause') }}),

related_causes as (
    select * from causes  -- noqa: AM07
    union
    select
        ancestor_key as name_key,
        name_key as ancestor_key,
        -distance as distance
    from causes
),

climbed as ({{ under_each_ancestor('cells', causes='related_causes', toward='cells') }}),

touching as (
    select
        climbed.count_id,
        climbed.row_id,
        climbed.origin,
        {{ cell_text('climbed') }} as cell,
        others.count_id as other_id,
        others.origin as other_origin,
        {{ cell_text('others') }} as other_cell
    from climbed
    inner join cells as others
        on
            {{ climbs_across('climbed', 'others') }}
            and climbed.measure = others.measure
            and climbed.count_id != others.count_id
    -- An unknown age is in no band.
    where
        climbed.is_age_unknown = others.is_age_unknown
        or {{ same_ages('climbed', 'others') }}
),

contents as (
    select  -- noqa: AM07
        total_id,
        part_id
    from nesting
    union all
    select
        count_id as total_id,
        count_id as part_id
    from cells
),

-- Two cells may overlap where a row says what they share: one of them, or a part of both.
reconciled as (
    select distinct
        first_total.total_id as count_id,
        second_total.total_id as other_id
    from contents as first_total
    inner join contents as second_total on first_total.part_id = second_total.part_id
),

cells_overlap as (
    select
        {{ finding('error', 'overlapping_cells', "'burden'") }},
        format(
            '{}: the count for {} overlaps that for {} ({}), and neither holds the other, so they '
            || 'cannot be added. Give the two in the same ages, sexes and places, or remove one.',
            {{ first_origin('touching') }},
            arg_min(touching.cell, (touching.row_id, touching.other_id)),
            arg_min(touching.other_cell, (touching.row_id, touching.other_id)),
            arg_min(touching.other_origin, (touching.row_id, touching.other_id))
        ) as message
    from touching
    anti join reconciled
        on touching.count_id = reconciled.count_id and touching.other_id = reconciled.other_id
    having count(*) > 0
)

{{ findings_from(['cells_overlap']) }}
