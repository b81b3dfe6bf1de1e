-- The equations are in int_life_tables.
-- depends_on: {{ ref('int_findings') }}
with bands as (
    select
        *,
        lead(life_expectancy) over (partition by table_id order by age_start) as at_the_end,
        -- Chiang's variance of the years lived, with Silcocks's term for the open band.
        pow(survivors, 2) * case
            when isinf(age_end) then 1 / (deaths * pow(death_rate, 2))
            when deaths = 0 then 0
            else
                pow((1 - share_lived) * (age_end - age_start) + at_the_end, 2)
                * pow(dying, 2) * (1 - dying) / deaths
        end as variance
    from {{ ref('int_life_tables') }}
    where purpose = 'expectancy' and risk is null
)

select
    {{ public_stratum('bands') }},
    bands.life_expectancy,
    intervals.lower as life_expectancy_lower,
    intervals.upper as life_expectancy_upper,
    sqrt(sum(bands.variance) over (partition by bands.table_id order by bands.age_start desc))
    / bands.survivors as chance_se
from bands
inner join {{ ref('int_life_table_intervals') }} as intervals
    on bands.table_id = intervals.table_id and bands.age_start = intervals.age_start
order by bands.table_id, bands.age_start
