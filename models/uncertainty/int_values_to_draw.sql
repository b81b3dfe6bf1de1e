with ancestors as ({{ ancestors_of('location') }}),

uncertain as (
    select * from {{ ref('int_uncertain_values') }}
),

-- An own place takes its exposure from above, and its remainders from the counts below.
reached as (
    select ancestor_key as location_key
    from ancestors
    where {{ is_own('name_key') }}
    union
    select ancestors.name_key as location_key
    from ancestors
    semi join {{ ref('stg_input_rows') }} as totals
        on
            ancestors.ancestor_key = totals.location_key
            and totals.input in ({{ burden_tables() }})
    where {{ is_own('ancestor_key') }}
),

-- DALYs beside their YLLs and YLDs are summed from the draws of those two.
summed as (
    select max(row_id) filter (where measure = 'dalys') as row_id
    from {{ ref('stg_counts') }}
    where measure in ('ylls', 'ylds', 'dalys')
    group by location_key, year, sex, age_start, age_end, is_age_unknown, cause_key
    having
        count(*) = 3
        and bool_or(measure != 'dalys' and row_id in (select uncertain.row_id from uncertain))
)

select
    uncertain.row_id,
    uncertain.input,
    {{ draws_id('row', 'uncertain.row_id') }} as draws_id
from uncertain
anti join summed on uncertain.row_id = summed.row_id
where
    uncertain.location_key is null
    or uncertain.location_key in (select reached.location_key from reached)
