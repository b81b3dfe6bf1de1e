{%- set keys = 'indicator, location, sex, age, age_start, age_end, is_most_detailed' -%}
{%- set years = 'max(year) - min(year)' -%}

with ends as (
    select
        {{ keys }},
        min(year) as first_year,
        max(year) as last_year,
        {{ annual_change('arg_min(observed, year)', 'arg_max(observed, year)', years) }}
            as annual_change_observed,
        {{ annual_change('arg_min(expected, year)', 'arg_max(expected, year)', years) }}
            as annual_change_expected
    from {{ ref('expected_prevalence') }}
    where year >= (select settings.change_since from {{ ref('stg_settings') }} as settings)
    group by {{ keys }}
    having count(*) > 1
)

select
    *,
    annual_change_observed - annual_change_expected as annual_change_difference
from ends
order by all
