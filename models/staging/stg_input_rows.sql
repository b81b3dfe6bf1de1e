with stated as not materialized (
    select * from {{ ref('stg_stated_rows') }}
),

people as (
    select * from stated where input = 'population'
),

bands as (
    select distinct
        age_start,
        age_end
    from stated
    where metric = 'rate'
),

population as ({{ population_in_bands('people', 'bands') }}),

scaled as (
    select
        stated.*,
        case
            when stated.metric = 'rate' then coalesce(stated.population, population.value) / 100000
            else 1
        end as factor
    from stated
    left join population
        on
            stated.location_key = population.location_key
            and {{ same_year('stated', 'population') }}
            and stated.sex = population.sex
            and {{ same_ages('stated', 'population') }}
)

-- A row has the columns of its own table, which the reader's contract lists.
select
    * exclude (  -- noqa: AM04
        factor, population, file, unread_columns, is_year_implied, is_from_burden
    ) replace (
        {%- for column in ['value', 'lower', 'upper', 'se'] %}
            factor * {{ column }} as {{ column }},
        {%- endfor %}
        list_transform(given_draws, lambda draw: (factor * draw)::float) as given_draws
    ),
    -- Half a unit of the last printed digit.
    factor * case
        {%- for decimals in range(4) %}
            when coalesce(value, weight) = round(coalesce(value, weight), {{ decimals }})
                then 0.5e-{{ decimals }}
        {%- endfor %}
        else 0
    end as rounding
from scaled
where factor is not null
