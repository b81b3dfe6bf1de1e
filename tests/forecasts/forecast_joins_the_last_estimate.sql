with first_years as (
    select * from {{ ref('prevalence_forecast') }}
    qualify year = min(year) over (partition by indicator)
)

select
    first_years.indicator,
    first_years.location
from first_years
left join {{ ref('exposure_estimate') }} as estimates
    on
        first_years.indicator = estimates.indicator
        and first_years.location = estimates.location
        and first_years.year = estimates.year
        and first_years.sex = estimates.sex
        and first_years.age = estimates.age
where
    estimates.value is null
    or abs(first_years.value - estimates.value) > 1e-9
    or abs(first_years.value_lower - estimates.value_lower) > 1e-6
    or abs(first_years.value_upper - estimates.value_upper) > 1e-6
