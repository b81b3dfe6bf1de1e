{%- set place = [
    'location_key', 'year', 'sex', 'age_start', 'age_end', 'is_age_unknown', 'cause_key'
] -%}

with stated as not materialized (
    select * exclude (value_draws)
    from {{ ref('int_stated_counts') }}
    where measure in ('ylls', 'ylds', 'dalys')
),

alone as (
    select min(row_id) as row_id
    from stated
    group by {{ place | join(', ') }}
    having count(*) = 1
),

given as (
    select
        location_key,
        year,
        cause_key,
        bool_or(measure = 'ylls') as has_ylls,
        bool_or(measure = 'ylds') as has_ylds
    from stated
    group by location_key, year, cause_key
    qualify
        bool_or(has_ylls) over (partition by year) and bool_or(has_ylds) over (partition by year)
),

lone_rows as materialized (
    select
        stated.*,
        given.has_ylls and given.has_ylds as has_ylls_and_ylds,
        case stated.measure when 'ylls' then 'ylds' else 'ylls' end as missing_measure
    from stated
    semi join alone on stated.row_id = alone.row_id
    inner join given
        on
            stated.location_key = given.location_key
            and {{ same_year('stated', 'given') }}
            and stated.cause_key = given.cause_key
    where stated.measure != 'dalys'
),

wanted as (
    select * from stated
    where measure in (select lone_rows.missing_measure from lone_rows)
),

climbed as ({{ under_each_ancestor('wanted') }}),

met as (
    select
        lone_rows.row_id as lone_row_id,
        climbed.* exclude (upper_location_key, upper_cause_key)  -- noqa: RF02
    from lone_rows
    inner join climbed
        on
            {{ climbs_across('climbed', 'lone_rows') }}
            and lone_rows.missing_measure = climbed.measure
            and (
                lone_rows.is_age_unknown = climbed.is_age_unknown
                or (climbed.is_age_unknown and {{ same_ages('lone_rows', 'climbed') }})
            )
),

covered as (
    select
        totals.lone_row_id,
        climbed.row_id
    from met as totals
    inner join climbed
        on
            {{ climbs_into('climbed', 'totals') }}
            and {{ may_hold_age('totals', 'climbed') }}
            and totals.row_id != climbed.row_id
            and totals.measure = climbed.measure
    inner join lone_rows on totals.lone_row_id = lone_rows.row_id
    where {{ stratum_contains('lone_rows', 'totals') }}
),

-- A total stands for its parts.
partners as (
    select met.*
    from met
    anti join covered on met.lone_row_id = covered.lone_row_id and met.row_id = covered.row_id
),

unsummable as (
    select partners.lone_row_id
    from partners
    inner join lone_rows on partners.lone_row_id = lone_rows.row_id
    where not {{ stratum_contains('lone_rows', 'partners') }}
    union
    select partners.lone_row_id
    from partners
    inner join climbed on partners.row_id = climbed.row_id
    inner join partners as others
        on
            partners.lone_row_id = others.lone_row_id
            and partners.row_id != others.row_id
            and partners.is_age_unknown = others.is_age_unknown
            and {{ climbs_across('climbed', 'others') }}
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
-- Where a row has only one of YLLs and YLDs, its DALYs take the other measure's rows inside it: in
-- finer ages, sexes, causes or places. Otherwise every total of DALYs would leave that row out.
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
where lone_rows.has_ylls_and_ylds or partner_sums.lone_row_id is not null
