with counts as (
    select * from ({{ usable_counts() }}) where input = 'population'
),

bands as (
    {%- for model in [
        'stg_age_bands', 'int_cell_parts', 'int_scenario_cell_parts', 'int_series', 'int_standard_bands',
        'int_prevalence_shares'
    ] %}
        select
            age_start,
            age_end
        from {{ ref(model) }}
        {{ 'union' if not loop.last }}
    {%- endfor %}
),

stated as ({{ population_in_bands('counts', 'bands') }}),

topmost as ({{ topmost_locations('stated', ['year', 'sex', 'age_start', 'age_end']) }})

select
    total_key as location_key,
    year,
    sex,
    age_start,
    age_end,
    fsum(value) as population
from topmost
where is_complete
group by total_key, year, sex, age_start, age_end
