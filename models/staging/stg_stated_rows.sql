{%- set stratum = ['location_key', 'year', 'sex', 'age_start', 'age_end'] -%}
{#- Their years are when something was observed, not what the results are for. -#}
{%- set observations = "('surveys', 'covariates', 'population_forecast', 'livebirths', "
    ~ "'costs', 'unit_values', " ~ person_tables() ~ ")" -%}

with faults as (
    select unnest(row_ids) as row_id from {{ ref('stg_row_faults') }}
),

-- The rows are wide, and each reader below needs few of their columns or few of them.
sound as not materialized (
    select rows_read.* replace (coalesce(shared.value, rows_read.value) as value)
    from ({{ rows_read() }}) as rows_read
    anti join faults on rows_read.row_id = faults.row_id
    left join {{ ref('stg_shared_deaths') }} as shared on rows_read.row_id = shared.row_id
    where shared.is_shared_out is not true
),

only_year as (
    select min(year) as year
    from sound
    where input not in {{ observations }}
    having count(distinct sound.year) = 1
),

undated as (
    select input
    from sound
    where input in ({{ burden_tables() }})
    group by input
    having count(year) = 0
),

-- A burden or a raw input with no year is of the only year that the other inputs name.
dated as not materialized (
    select
        sound.* replace (coalesce(sound.year, only_year.year) as year),
        only_year.year is not null as is_year_implied
    from sound
    left join undated on sound.input = undated.input
    left join only_year on undated.input is not null
),

-- A population with no year or place is of the burden's only one. With more, counts would have to
-- be shared out.
named as (
    select
        list_distinct(list(year) filter (where input in ({{ burden_tables() }}))) as years,
        list_distinct(list(location_key) filter (
            where input in ({{ burden_tables() }})
            -- A prevalence for all places serves each, and is no place of its own.
            and (input != 'sequela_prevalence' or location_key != 'all locations')
        )) as places,
        list_distinct(list(year) filter (where input not in {{ observations }})) as all_years,
        count(year) filter (where input = 'population') > 0 as has_years,
        bool_or(location_key != 'all locations') filter (where input = 'population') as has_places
    from (select distinct
        input,
        year,
        location_key
    from dated) as strata
),

implied as (
    select
        case
            when has_years then null
            when len(years) = 1 then years[1]
            when len(all_years) = 1 then all_years[1]
        end as year,
        case when not has_places and len(places) = 1 then places[1] end as location_key
    from named
),

placed as not materialized (
    select
        dated.* replace (
            coalesce(implied.year, dated.year) as year,
            coalesce(implied.location_key, dated.location_key) as location_key
        )
    from dated
    left join implied on dated.input = 'population'
),

twins as (
    select
        rates.row_id,
        -- A rate that someone has rounded says too little about its denominator.
        case
            when rates.is_download and rates.value != round(rates.value, 5) and counts.value > 0
                then 100000 * counts.value / rates.value
        end as population
    from placed as rates
    inner join placed as counts
        on
            {%- for column in stratum + ['cause_key', 'measure_key', 'is_age_unknown'] %}
                rates.{{ column }} is not distinct from counts.{{ column }} and
            {%- endfor %}
            rates.metric = 'rate' and counts.metric = 'number'
),

burden_people as (
    select
        placed.{{ stratum | join(', placed.') }},
        placed.row_id,
        placed.origin,
        coalesce(placed.population, twins.population) as population
    from placed
    left join twins on placed.row_id = twins.row_id
    anti join placed as stated
        on
            stated.input = 'population'
            and placed.location_key = stated.location_key
            and {{ same_year('placed', 'stated') }}
    where coalesce(placed.population, twins.population) is not null
)

select placed.*, false as is_from_burden  -- noqa: AM04, AM07, LT09
from placed
anti join twins on placed.row_id = twins.row_id
union all by name
select
    {{ stratum | join(', ') }},
    'population' as input,
    min(row_id) + (select max(sound.row_id) + 1 from sound) as row_id,
    arg_min(origin, row_id) as origin,
    median(population) as value,
    true as is_from_burden
from burden_people
group by {{ stratum | join(', ') }}
-- People at risk of one cause are not the population.
having max(population) <= 1.001 * min(population)
