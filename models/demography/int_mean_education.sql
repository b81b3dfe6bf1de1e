with series as ({{ series_of('education') }} and age_end > 15),

strata as (
    select
        location_key,
        sex,
        age_start,
        age_end,
        count(*) over (partition by location_key) as stratum_count
    from series
    group by location_key, sex, age_start, age_end
),

people as (
    select * from {{ ref('int_stated_people') }}
    where location_key in (
        select strata.location_key from strata
        where strata.stratum_count > 1
    )
),

bands as (
    select distinct
        greatest(age_start, 15) as age_start,
        age_end
    from strata
),

in_bands as ({{ population_in_bands('people', 'bands') }}),

counted as (
    select
        strata.*,
        in_bands.year,
        in_bands.value as people
    from strata
    inner join in_bands
        on
            strata.location_key = in_bands.location_key
            and strata.sex = in_bands.sex
            and greatest(strata.age_start, 15) = in_bands.age_start
            and strata.age_end = in_bands.age_end
    window same_year as (partition by strata.location_key, in_bands.year)
    qualify
        count(*) over same_year = strata.stratum_count and fsum(in_bands.value) over same_year > 0
),

counted_years as (
    select distinct
        location_key,
        year
    from counted
),

-- A population with no year serves where there is no other.
nearest as (
    select
        series.location_key,
        series.year,
        arg_min_null(
            known.year, (coalesce(abs(known.year - series.year), 9999), coalesce(known.year, 0))
        ) as counted_year
    from series
    inner join counted_years as known on series.location_key = known.location_key
    group by all
),

standard as (
    select
        strata.*,
        if(strata.sex = 'both', 2, 1) * fsum(
            world.weight * greatest(
                least(strata.age_end, world.age_end, 105)
                - greatest(strata.age_start, world.age_start, 15), 0
            ) / (coalesce(world.age_end, 105) - world.age_start)
        ) + 1e-12 as people
    from strata
    cross join {{ ref('who_world_standard') }} as world
    group by strata.location_key, strata.sex, strata.age_start, strata.age_end, strata.stratum_count
)

select
    series.location_key,
    series.year,
    weighted_avg(series.value, coalesce(counted.people, standard.people)) as value,
    bool_or(series.is_forecast) as is_forecast,
    case
        when count(*) = 1 then 'none'
        when count(counted.people) = 0 then 'standard'
        when min(counted.year) != series.year then 'nearest year'
        else 'population'
    end as weights
from series
inner join standard
    on
        series.location_key = standard.location_key
        and series.sex = standard.sex
        and {{ same_ages('series', 'standard') }}
left join nearest on series.location_key = nearest.location_key and series.year = nearest.year
left join counted
    on
        series.location_key = counted.location_key
        and nearest.counted_year is not distinct from counted.year
        and series.sex = counted.sex
        and {{ same_ages('series', 'counted') }}
group by series.location_key, series.year
having count(*) = min(standard.stratum_count)
