-- The share of a policy's long-run effect that has arrived in year t:
--
--     e(t) = sum over the years u up to t of (a(u) - a(u - 1)) * L(t - u)
--
-- a is the share of the policy that is in force, which rises in equal steps from start_year to
-- full_year. L is the lag: linear between its points, flat after the last, and 1 if there is none.
with policies as (
    select
        scenario_key,
        start_year::integer as start_year,
        coalesce(full_year, start_year)::integer as full_year,
        coalesce(end_year, start_year + 49)::integer as end_year
    from {{ ref('stg_input_rows') }}
    where input = 'scenario_timing'
),

stated as (
    select
        min(row_id) over (partition by risk_key, cause_key) as lag_id,
        risk_key,
        cause_key,
        years,
        share
    from {{ ref('stg_input_rows') }}
    where input = 'lags'
),

points as (
    select * from stated
    union all
    -- A lag that says nothing of the first year starts from no effect.
    select lag_id, risk_key, cause_key, 0 as years, 0 as share from stated  -- noqa: LT09
    group by lag_id, risk_key, cause_key
    having min(stated.years) > 0
    union all
    select -1 as lag_id, null as risk_key, null as cause_key, 0 as years, 1 as share  -- noqa: LT09
),

segments as (
    select
        *,
        lead(years) over in_order as next_years,
        coalesce((lead(share) over in_order - share) / (next_years - years), 0) as slope
    from points
    window in_order as (partition by lag_id order by years)
),

steps as (
    select
        policies.*,
        followed.year::integer as year,
        followed.year - taken.year as years_since,
        policies.full_year - policies.start_year + 1 as step_count
    from policies
    cross join generate_series(policies.start_year, policies.end_year) as followed (year)
    cross join generate_series(policies.start_year, policies.full_year) as taken (year)
)

select
    steps.scenario_key,
    steps.start_year,
    steps.end_year,
    segments.lag_id,
    segments.risk_key,
    segments.cause_key,
    steps.year,
    fsum(segments.share + segments.slope * (steps.years_since - segments.years))
    / steps.step_count as effect
from steps
inner join segments
    on
        steps.years_since >= segments.years
        and steps.years_since < coalesce(segments.next_years, 'infinity'::double)
group by
    steps.scenario_key, steps.start_year, steps.end_year, steps.step_count, segments.lag_id,
    segments.risk_key, segments.cause_key, steps.year
