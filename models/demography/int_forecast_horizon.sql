with counted as (
    select max(year)::integer as last_year
    from {{ ref('stg_input_rows') }}
    where input in ('population', 'population_forecast')
)

select
    coalesce(settings.forecast_year, if(counted.last_year > 2050, 2050, counted.last_year))
        as forecast_year
from {{ ref('stg_settings') }} as settings
cross join counted
