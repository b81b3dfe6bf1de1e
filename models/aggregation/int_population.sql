with bands as (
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
)

select
    location_key,
    year,
    sex,
    age_start,
    age_end,
    population
from ({{ population_of_places('bands') }})
