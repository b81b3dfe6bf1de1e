{%- set place = ['location_key', 'year', 'sex', 'age_start', 'age_end', 'cause_key'] -%}

with stated as (
    select
        counts.* exclude (value_draws),  -- noqa: RF02
        count(*) over (partition by counts.{{ place | join(', counts.') }}) = 1 as is_alone,
        count(distinct nullif(counts.measure, 'dalys')) over (
            partition by counts.location_key, counts.year, counts.cause_key
        ) = 2 as has_ylls_and_ylds
    from {{ ref('int_stated_counts') }} as counts
    where counts.measure in ('ylls', 'ylds', 'dalys')
),

lone_rows as (
    select
        *,
        case measure when 'ylls' then 'ylds' else 'ylls' end as missing_measure
    from stated
    where is_alone and measure != 'dalys' and has_ylls_and_ylds
),

partners as (
    select
        lone_rows.row_id as lone_row_id,
        stated.*
    from lone_rows
    inner join stated
        on
            lone_rows.location_key = stated.location_key
            and {{ same_year('lone_rows', 'stated') }}
            and lone_rows.cause_key = stated.cause_key
            and lone_rows.missing_measure = stated.measure
            and {{ sexes_overlap('lone_rows', 'stated') }}
            and {{ ages_overlap('lone_rows', 'stated') }}
),

unsummable as (
    select partners.lone_row_id
    from partners
    inner join lone_rows on partners.lone_row_id = lone_rows.row_id
    where not {{ stratum_contains('lone_rows', 'partners') }}
    union
    select partners.lone_row_id
    from partners
    inner join partners as others
        on
            partners.lone_row_id = others.lone_row_id
            and partners.row_id < others.row_id
            and {{ sexes_overlap('partners', 'others') }}
            and {{ ages_overlap('partners', 'others') }}
),

partner_sums as (
    select
        lone_row_id,
        sum(value) as value,
        list(row_id) as row_ids,
        bool_or(is_uncertain) as is_uncertain
    from partners
    group by lone_row_id
)

select
    row_id,
    origin,
    {{ place | join(', ') }},
    measure,
    rounding,
    value,
    [row_id] as row_ids,
    is_uncertain,
    false as is_stand_in
from stated
union all
-- Where a cause has both YLLs and YLDs but in different strata, a row's DALYs take the other
-- measure's rows inside it. Otherwise every total of DALYs would leave that row out.
select
    lone_rows.row_id,
    lone_rows.origin,
    lone_rows.{{ place | join(', lone_rows.') }},
    lone_rows.missing_measure as measure,
    lone_rows.rounding,
    coalesce(partner_sums.value, 0) as value,
    coalesce(partner_sums.row_ids, []) as row_ids,
    partner_sums.is_uncertain is true as is_uncertain,
    true as is_stand_in
from lone_rows
left join partner_sums on lone_rows.row_id = partner_sums.lone_row_id
anti join unsummable on lone_rows.row_id = unsummable.lone_row_id
