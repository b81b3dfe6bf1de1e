-- A total's rate divides by the people of the places that it sums. A region with burden for three
-- of its five countries must not be divided by the population of all five.
with with_burden as (
    select distinct
        location_key,
        year,
        measure
    from {{ ref('int_counts') }}
    where input = 'burden'
),

summed as ({{ topmost_locations('with_burden', ['year', 'measure']) }}),

members as (
    select
        *,
        count(*) over (partition by total_key, year, measure) as member_count
    from summed
),

population as (
    select * from {{ ref('int_population') }}
),

options as (
    select
        members.total_key as location_key,
        members.year,
        members.measure,
        population.sex,
        population.age_start,
        population.age_end,
        sum(population.population) as population,
        1 as preference
    from members
    inner join population
        on
            members.location_key = population.location_key
            and {{ same_year('members', 'population') }}
    group by
        members.total_key, members.year, members.measure, members.member_count, population.sex,
        population.age_start, population.age_end
    having count(*) = members.member_count
    union by name
    select
        population.*,
        whole.measure,
        2 as preference
    from (select distinct
        total_key,
        year,
        measure
    from members where is_complete) as whole
    inner join population
        on whole.total_key = population.location_key and {{ same_year('whole', 'population') }}
)

select
    location_key,
    year,
    measure,
    sex,
    age_start,
    age_end,
    arg_min(population, preference) as population
from options
group by location_key, year, measure, sex, age_start, age_end
