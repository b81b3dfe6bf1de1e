with strata as (
    select distinct
        cell_parts.risk_key,
        calculations.exposure_set_id,
        cells.location_key,
        cells.year,
        cell_parts.sex,
        cell_parts.age_start,
        cell_parts.age_end
    from ({{ served_cell_parts() }}) as cell_parts
    inner join {{ ref('int_cells') }} as cells on cell_parts.cell_id = cells.cell_id
    inner join {{ ref('int_paf_calculations') }} as calculations
        on cell_parts.calculation_id = calculations.calculation_id
    where calculations.method = 'continuous' and not calculations.is_absolute
),

bands as (
    select distinct
        age_start,
        age_end
    from strata
),

-- int_population waits for the totals, which in a sharded build wait for this.
population as ({{ population_of_places('bands') }}),

people as (
    select
        strata.risk_key,
        strata.exposure_set_id,
        fsum(population.population) as people,
        bool_and(count(population.population) = count(*)) over (partition by strata.risk_key)
            as is_by_population
    from strata
    left join population on {{ same_stratum('strata', 'population') }}
    group by strata.risk_key, strata.exposure_set_id
)

select
    calculations.calculation_id,
    settings.sev_level,
    people.is_by_population,
    -- Each exposure counts once, however many causes it serves.
    case
        when row_number() over (
            partition by calculations.exposure_set_id order by calculations.calculation_id
        ) > 1 then 0
        when people.is_by_population then people.people
        else 1
    end as weight
from {{ ref('int_paf_calculations') }} as calculations
inner join people on calculations.exposure_set_id = people.exposure_set_id
inner join {{ ref('int_risk_settings') }} as settings on calculations.risk_key = settings.risk_key
where not calculations.is_absolute
