{%- set stratum = 'location_key, year, sex, age_start, age_end' -%}

with causes as ({{ ancestors_of('cause') }}),

stated as ({{ rows_with_draws('cause_deaths') }}),

-- A total keeps only what finer strata leave of it, since each of those is corrected by itself.
deaths as (
    select
        stated.* exclude (value, value_draws),  -- noqa: RF02
        coalesce(totals.verdict, 'remainder') = 'remainder' as is_used,
        case when is_used then coalesce(totals.value, stated.value) else 0 end as value,
        if(totals.count_id is null, stated.value_draws, totals.value_draws) as value_draws
    from stated
    left join {{ ref('int_raw_totals') }} as totals on stated.row_id = totals.count_id
),

-- Each row beside itself and the rows above it in its own stratum.
lines as (
    select
        deaths.row_id,
        above.row_id as above_id,
        causes.distance
    from deaths
    inner join causes on deaths.cause_key = causes.name_key
    inner join deaths as above
        on causes.ancestor_key = above.cause_key and {{ same_stratum('deaths', 'above') }}
),

parents as (
    select
        row_id,
        arg_min(above_id, distance) as parent_id
    from lines
    where distance > 0
    group by row_id
),

children as (
    select
        parents.parent_id,
        {{ sum_with_draws('total', 'deaths.value') }}
    from parents
    inner join deaths on parents.row_id = deaths.row_id
    group by parents.parent_id
),

-- A topmost row keeps its deaths, and any other has its share of its parent's.
factors as (
    select
        deaths.row_id,
        {{ with_draws('factor', 'case
            when parents.parent_id is null then {deaths.value}
            else coalesce({deaths.value} / nullif({children.total}, 0), 0)
        end') }}
    from deaths
    left join parents on deaths.row_id = parents.row_id
    left join children on parents.parent_id = children.parent_id
),

corrected as (
    select
        lines.row_id,
        {{ product_with_draws('deaths', 'factors.factor') }}
    from lines
    inner join factors on lines.above_id = factors.row_id
    group by lines.row_id
)

select
    deaths.row_id,
    deaths.origin,
    {{ stratum }},
    deaths.cause_key,
    deaths.age_at_death,
    parents.parent_id,
    deaths.is_used,
    deaths.is_used and coalesce(children.total, 0) = 0 as is_leaf,
    deaths.value as stated,
    corrected.deaths,
    corrected.deaths_draws
from deaths
inner join corrected on deaths.row_id = corrected.row_id
left join parents on deaths.row_id = parents.row_id
left join children on deaths.row_id = children.parent_id
