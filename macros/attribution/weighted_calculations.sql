{#-
How much of each cell each calculation serves. `cell_parts` selects the parts of cells, each with its calculation and any
further `keys`.
-#}
{% macro weighted_calculations(cell_parts, keys=[]) -%}
    {%- set cell = (keys + ['cell_id', 'risk_key', 'endpoint']) | join(', ') -%}
    with sized as (
        select
            cell_parts.*,
            population.population,
            -- An open band is taken to run to 100, and for 5 years at least.
            case
                when isinf(cell_parts.age_end) then greatest(100 - cell_parts.age_start, 5)
                else cell_parts.age_end - cell_parts.age_start
            end * case cell_parts.sex when 'both' then 2 else 1 end as years
        from ({{ cell_parts }}) as cell_parts
        inner join {{ ref('int_cells') }} as cells on cell_parts.cell_id = cells.cell_id
        left join {{ ref('int_population') }} as population
            on cells.location_key = population.location_key and {{ same_year('cells', 'population') }}
            and cell_parts.sex = population.sex and {{ same_ages('cell_parts', 'population') }}
    ),
    weighted as (
        select
            *,
            count(population) over cell = count(*) over cell
            and sum(population) over cell > 0 as is_by_population
        from sized
        window cell as (partition by {{ cell }})
    )
    select
        {{ cell }}, calculation_id, is_by_population,
        sum(case when is_by_population then population else years end) as weight,
        count(*) over (partition by {{ cell }}) > 1 as is_mixed,
        dense_rank() over (order by {{ cell }}) as mix_id
    from weighted
    group by {{ cell }}, calculation_id, is_by_population
{%- endmacro %}
