{%- set comparison = 'grouping_name, year, sex, age, risk, cause, measure' -%}

with ranked as (
    select distinct
        grouping as grouping_name,
        name,
        name_key,
        rank as group_rank,
        count(distinct name_key) over (partition by grouping) as group_count
    from {{ ref('int_groups') }}
    where rank is not null
    qualify group_count > 1
),

kept as (
    select * from {{ ref('int_kept_totals') }}
    where kind = 'mean' and not is_population_remainder
),

whole_ages as (
    select
        series_id,
        sex,
        max(population) filter (where age = 'All ages') as population,
        -- Burden of unknown age is in no band, as it is in no standardised rate.
        abs(sum(burden * (age_level = 1)::integer) - sum(burden * (age_level = 0)::integer))
        <= 1e-9 * sum(burden * (age_level = 0)::integer)
        and not bool_or(ends_with(age, ' (remainder)') and (age_start > 0 or isfinite(age_end)))
            as is_filled_by_bands
    from {{ ref('int_totals') }}
    group by series_id, sex
),

standards as (
    select
        layout_id,
        sex,
        list([age_start, age_end] order by age_start) as bands
    from {{ ref('int_standard_bands') }}
    group by layout_id, sex
),

of_groups as (
    select
        ranked.*,
        kept.* exclude (population),  -- noqa: RF02
        if(kept.is_standardised, whole_ages.population, kept.population) as population,
        if(kept.is_standardised, standards.bands, []) as bands,
        whole_ages.is_filled_by_bands
    from ranked
    inner join kept on ranked.name_key = kept.location_key
    inner join whole_ages on kept.series_id = whole_ages.series_id and kept.sex = whole_ages.sex
    inner join {{ ref('int_layouts') }} as layouts on kept.series_id = layouts.series_id
    left join standards on layouts.layout_id = standards.layout_id and kept.sex = standards.sex
),

rates as (
    select
        *,
        dense_rank() over (order by {{ comparison }}) as comparison_id,
        case
            when count(*) over peers < group_count then 'group_missing'
            when not bool_and(population > 0 is true) over peers then 'no_population'
            when min(bands) over peers != max(bands) over peers then 'bands_differ'
        end as problem,
        group_rank = min(group_rank) over peers as is_first,
        group_rank = max(group_rank) over peers as is_last,
        if(is_standardised, 1, 100000 / population) as to_rate,
        population / sum(population) over peers as share,
        -- Everyone stands in a row from 0, the most deprived, to 1.
        sum(population) over (peers order by group_rank) / sum(population) over peers - share / 2
            as midpoint,
        bool_and(is_filled_by_bands) over peers as are_filled_by_bands
    from of_groups
    window peers as (partition by {{ comparison }})
),

people_by_age as (
    select
        ranked.grouping_name,
        people.year,
        people.measure,
        people.sex,
        people.age_start,
        people.age_end,
        sum(people.population) as population
    from ranked
    inner join {{ ref('int_population_at_risk') }} as people
        on ranked.name_key = people.location_key
    group by
        ranked.grouping_name, ranked.group_count, people.year, people.measure, people.sex,
        people.age_start, people.age_end
    having count(*) = ranked.group_count
)

-- The excess is every group's count, less the last one's count scaled up to all their people.
select
    comparison_id,
    {{ comparison }},
    age_start,
    age_end,
    problem,
    name,
    draws_id,
    value,
    is_first,
    is_last,
    to_rate,
    share,
    midpoint,
    case
        when not is_standardised then 1 - is_last::integer / share
        when are_filled_by_bands then 0
    end as excess_weight
from rates
union all by name
-- A standardised rate stands for no count, so there the same is done in each band of age.
select
    rates.comparison_id,
    rates.{{ comparison.split(', ') | join(', rates.') }},
    rates.age_start,
    rates.age_end,
    rates.name,
    bands.draws_id,
    bands.value,
    if(rates.is_last, 1 - people_by_age.population / nullif(bands.population, 0), 1)
        as excess_weight
from rates
inner join kept as bands
    on rates.series_id = bands.series_id and rates.sex = bands.sex and rates.risk = bands.risk
left join people_by_age
    on
        rates.grouping_name = people_by_age.grouping_name
        and {{ same_year('rates', 'people_by_age') }}
        and rates.measure = people_by_age.measure
        and rates.sex = people_by_age.sex
        and {{ same_ages('bands', 'people_by_age') }}
where rates.is_standardised and rates.problem is null and bands.age_level = 1
