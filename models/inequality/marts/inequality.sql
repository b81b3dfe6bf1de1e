-- Groups run from the most deprived to the least, each with its share of the people, and the
-- midpoint of that share on a scale from 0 to 1:
--
--     gap = first rate - last rate
--     ratio = first rate / last rate
--     slope index = slope of the line through (midpoint, rate), weighted by share
--     relative index = the line's rate at 1 / its rate at 0
--     excess = sum of (rate - last rate) * people / 100,000
--
-- The two indices are Public Health England's. The weighted mean of the midpoints is always 1/2.
-- depends_on: {{ ref('int_findings') }}
with terms as (
    select
        *,
        to_rate * value as rate
    from {{ ref('int_inequality_terms') }}
    where problem is null
),

indices as (
    select
        comparison_id,
        grouping_name,
        year,
        sex,
        age,
        min(age_start) as age_start,
        max(age_end) as age_end,
        risk,
        cause,
        measure,
        max(name) filter (where is_first) as most_deprived,
        max(name) filter (where is_last) as least_deprived,
        sum(rate) filter (where is_first) as first_rate,
        sum(rate) filter (where is_last) as last_rate,
        sum(share * rate) as mean_rate,
        first_rate - last_rate as gap,
        first_rate / nullif(last_rate, 0) as ratio,
        sum(share * (midpoint - 0.5) * rate) / sum(share * pow(midpoint - 0.5, 2)) as slope_index,
        (mean_rate + slope_index / 2) / nullif(mean_rate - slope_index / 2, 0) as relative_index,
        if(count(excess_weight) = count(*), sum(excess_weight * value), null) as excess
    from terms
    group by comparison_id, grouping_name, year, sex, age, risk, cause, measure
)

select
    indices.grouping_name as grouping,
    indices.year,
    indices.sex,
    indices.age,
    indices.age_start,
    {{ public_age_end('indices.age_end') }} as age_end,
    indices.risk,
    indices.cause,
    indices.measure,
    indices.most_deprived,
    indices.least_deprived,
    {{ measure_with_interval('gap') }},
    {{ measure_with_interval('ratio') }},
    {{ measure_with_interval('slope_index') }},
    {{ measure_with_interval('relative_index') }},
    {{ measure_with_interval('excess') }}
from indices
inner join {{ ref('int_inequality_intervals') }} as draws
    on indices.comparison_id = draws.comparison_id
order by indices.comparison_id
