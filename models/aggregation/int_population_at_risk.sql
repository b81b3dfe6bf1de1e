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
),

of_places as (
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
),

burdened as (
    select distinct
        total_key,
        year,
        measure
    from members
),

group_members as (
    select
        listed.*,
        burdened.year,
        burdened.measure,
        count(*) over (partition by listed.name_key, burdened.year, burdened.measure)
            as member_count
    from ({{ summed_members('location') }}) as listed
    inner join burdened on listed.member_key = burdened.total_key
)

select * from of_places
union all
select
    group_members.name_key as location_key,
    of_places.year,
    of_places.measure,
    of_places.sex,
    of_places.age_start,
    of_places.age_end,
    sum(of_places.population) as population
from group_members
inner join of_places
    on
        group_members.member_key = of_places.location_key
        and {{ same_year('group_members', 'of_places') }}
        and group_members.measure = of_places.measure
group by
    group_members.name_key, group_members.member_count, of_places.year, of_places.measure,
    of_places.sex, of_places.age_start, of_places.age_end
having count(*) = group_members.member_count
