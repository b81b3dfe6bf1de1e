with counts as ({{ usable_counts() }}),

{% for table in ['burden', 'others'] %}
    {{ table }} as not materialized (
        select * from counts where input {{ '=' if table == 'burden' else '!=' }} 'burden'
    ),
{% endfor %}

-- Population is of All causes, which must not draw every row of the burden up to it.
parts as (
    select * from ({{ under_each_ancestor('burden', toward='burden') }})
    union all
    select * from ({{ under_each_ancestor('others', toward='others') }})
)

select
    totals.count_id as total_id,
    parts.count_id as part_id,
    list_filter([
        case when parts.cause_distance > 0 then 'cause' end,
        case when parts.location_distance > 0 then 'location' end,
        case
            when not {{ same_ages('totals', 'parts') }} then 'age'
            when parts.is_age_unknown != totals.is_age_unknown then 'age'
        end,
        case when totals.sex != parts.sex then 'sex' end
    ], lambda dimension: dimension is not null) as finer_by  -- noqa: RF02
from parts
inner join counts as totals
    on
        {{ climbs_into('parts', 'totals') }}
        and parts.input = totals.input
        and parts.measure = totals.measure
        and parts.count_id != totals.count_id
        and {{ may_hold_age('totals', 'parts') }}
