{%- set keys = 'row_id, origin, input, location_key, year, sex, age_start, age_end, cause_key' -%}

with counts as (
    select
        {{ keys }},
        measure as counted
    from {{ ref('int_counts') }}
    union all
    select
        {{ keys }},
        sequela_key as counted
    from {{ ref('int_raw_counts') }}
)

select
    {{ finding('warning', 'remainder_clipped', 'counts.input') }},
    format(
        '{}: in up to {:.0f}% of draws the parts of this total exceed it. The remainder is then 0, '
        || 'so the total''s interval runs higher than stated. Give draws that add up, or a row for '
        || 'the rest.', {{ first_origin('counts') }}, 100 * max(clipped.share_clipped)
    ) as message,
    list(counts.row_id) as row_ids
from {{ ref('int_clipped_remainders') }} as clipped
inner join counts
    on
        {{ same_stratum('clipped', 'counts') }}
        and clipped.input = counts.input
        and clipped.cause_key = counts.cause_key
        and clipped.counted is not distinct from counts.counted
group by counts.input
