with

{% for name, key in [
    ('stated_fertility', 'fertilityunder25'), ('stated_income', 'lagdistributedincome'),
    ('gdp', 'gdppercapita')
] -%}
    {{ name }} as ({{ series_of(key) }}),
{% endfor %}

summed_fertility as (
    select
        location_key,
        year,
        fsum(value * (age_end - age_start)) as value,
        bool_or(is_forecast) as is_forecast
    from ({{ fertility_bands() }}) as rates
    where is_leaf and age_end <= 25
    group by location_key, year
    having abs(fsum(greatest(age_end, 15) - greatest(age_start, 15)) - 10) < 1e-9
),

-- This year counts ten times, and the ninth before it once.
lagged_income as (
    select
        gdp.location_key,
        gdp.year,
        weighted_avg(earlier.value, 10 - (gdp.year - earlier.year)) as value,
        gdp.is_forecast
    from gdp
    inner join gdp as earlier
        on gdp.location_key = earlier.location_key and gdp.year - earlier.year between 0 and 9
    group by gdp.location_key, gdp.year, gdp.is_forecast
),

fertility as ({{ continued('stated_fertility', 'summed_fertility', 'log') }}),

income as ({{ continued('stated_income', 'lagged_income', 'log') }}),

education as (
    select * from {{ ref('int_mean_education') }}
),

parts as (
    {%- for part in ['fertility', 'education', 'income'] %}
        select
            '{{ part }}' as part,
            holders.location_key,
            {{ part }}.year,
            {{ part }}.value,
            {{ part }}.is_forecast,
            holders.location_key = holders.source_key as is_own
        from ({{ nearest_holders(part) }}) as holders
        inner join {{ part }} on holders.source_key = {{ part }}.location_key
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

side_by_side as (
    select
        location_key,
        year,
        min(value) filter (where part = 'fertility') as fertility_under_25,
        min(value) filter (where part = 'education') as education,
        min(value) filter (where part = 'income') as lag_distributed_income,
        bool_or(is_forecast) as is_forecast
    from parts
    group by location_key, year
    having count(distinct part) = 3 and bool_or(is_own)
)

select
    *,
    {{ sdi_index('fertility_under_25', 3, 0) }} as fertility_index,
    {{ sdi_index('education', 0, 17) }} as education_index,
    {{ sdi_index(on_scale('lag_distributed_income', 'log'), 'ln(250)', 'ln(60000)') }}
        as income_index,
    cbrt(fertility_index * education_index * income_index) as value
from side_by_side
