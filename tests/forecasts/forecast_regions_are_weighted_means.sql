with names as ({{ names_of('location') }}),

children as (
    select
        forecasts.indicator,
        parents.name as location,
        forecasts.year,
        forecasts.sex,
        forecasts.age,
        sum(forecasts.value * forecasts.population) as cases,
        sum(forecasts.population) as population
    from {{ ref('prevalence_forecast') }} as forecasts
    inner join names on forecasts.location = names.name
    inner join names as parents on names.parent_key = parents.name_key
    group by all
    having count(forecasts.population) = count(*)
)

select
    regions.indicator,
    regions.location,
    regions.year
from {{ ref('prevalence_forecast') }} as regions
inner join children
    on
        regions.indicator = children.indicator
        and regions.location = children.location
        and regions.year = children.year
        and regions.sex = children.sex
        and regions.age = children.age
where
    -- A parent whose places are not all listed is forecast by itself.
    (regions.indicator, regions.location) not in (
        select (own.indicator, own.location) from {{ ref('prevalence_forecast') }} as own
        where own.is_most_detailed
    )
    and (
        abs(regions.value * regions.population - children.cases) > 1e-9 * children.population + 1e-6
        or abs(regions.population - children.population) > 1e-9 * children.population
    )
