-- The age bands of each life table, and what is wrong with a table that cannot be made.
with deaths as (
    select kept.*
    from {{ ref('int_kept_totals') }} as kept
    inner join {{ ref('stg_questions') }} as questions on questions.asks_life_tables
    where
        kept.kind = 'burden' and kept.measure = 'deaths'
        and kept.age_level = 1 and not kept.is_population_remainder
),

-- There a rate for both sexes would take the other sex never to die.
with_one_sex as (
    select distinct
        paths.total as location,
        parts.year
    from (
        select
            location,
            year
        from {{ ref('int_burden_cells') }}
        where measure = 'deaths' and not is_remainder
        group by location, year
        having list(distinct sex) in (['male'], ['female'])
    ) as parts
    inner join ({{ paths_with_groups() }}) as paths
        on paths.dimension = 'location' and parts.location = paths.part
),

offered as (
    select *, 'expectancy' as purpose from deaths  -- noqa: AM04, LT09
    where is_all_deaths
    union all
    select *, 'premature' as purpose from deaths  -- noqa: AM04, LT09
    where age_end > 30 and age_start < 70 and (is_all_deaths or cause_key != 'all causes')
),

bands as (
    select
        *,
        dense_rank() over (order by purpose, series_id, sex) as stratum_id,
        -- The share of the band that is lived by those who die in it.
        if(age_end <= 1, 0.1, 0.5)::double as share_lived,
        lead(age_start, 1, if(purpose = 'premature', 70, 'infinity'::double))
            over (partition by purpose, series_id, sex order by age_start) as next_start,
        min(age_start) over (partition by purpose, series_id, sex) as first_age
    from offered
),

judged as (
    select
        *,
        case
            when sex = 'both' and exists (
                select 1 from with_one_sex
                where
                    with_one_sex.location = bands.location
                    and {{ same_year('with_one_sex', 'bands') }}
            ) then 'one_sex'
            when purpose = 'premature' and (first_age != 30 or next_start != age_end)
                then 'not_30_to_70'
            when next_start != age_end then if(isinf(next_start), 'no_open_band', 'gap')
            when (population > 0) is not true then 'no_population'
            when isinf(age_end) then if(burden > 0, null, 'no_deaths')
            when (age_end - age_start) * share_lived * burden >= population then 'too_wide'
        end as own_problem
    from bands
)

select
    stratum_id,
    purpose,
    series_id,
    total_id,
    location,
    year,
    sex,
    age,
    age_start,
    age_end,
    cause,
    share_lived,
    population,
    burden as deaths,
    draws_id as deaths_draws_id,
    own_problem,
    -- Life expectancy at an age needs only the bands from that age on.
    if(
        purpose = 'premature',
        count(own_problem) over (partition by stratum_id),
        count(own_problem) over (partition by stratum_id order by age_start desc)
    ) = 0 as is_usable
from judged
