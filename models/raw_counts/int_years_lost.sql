with own_table as (
    select
        exact_age,
        life_expectancy
    from {{ ref('stg_input_rows') }}
    where input = 'life_table'
),

life_table as (
    select * from own_table
    union all
    select * from {{ ref('gbd_reference_life_table') }} where not exists (select 1 from own_table)
),

deaths as (
    select
        *,
        -- Few who die in an open band are much past its start, unless it starts young.
        coalesce(age_at_death, case
            when not isinf(age_end) then (age_start + age_end) / 2
            when age_start >= 60 then age_start + greatest((100 - age_start) / 3, 2.5)
        end) as age
    from {{ ref('int_corrected_deaths') }}
    where is_leaf
),

-- Linear between the table's ages, and flat past its last.
expected as (
    select
        deaths.*,
        before.life_expectancy + coalesce(
            (after.life_expectancy - before.life_expectancy)
            * (deaths.age - before.exact_age) / (after.exact_age - before.exact_age), 0
        ) as years_each
    from deaths
    asof left join life_table as before on deaths.age >= before.exact_age
    asof left join life_table as after on deaths.age < after.exact_age
)

select
    row_id,
    age as age_at_death,
    {{ with_draws('ylls', 'years_each * {deaths}') }}
from expected
