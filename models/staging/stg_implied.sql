-- All that staging takes from one year for another. The rest can be done a year at a time.
-- depends_on: {{ ref('stg_gate') }}
{#- Their years are when something was observed, not what the results are for. -#}
{%- set observations = "('surveys', 'covariates', 'population_forecast', 'livebirths', "
    ~ "'costs', 'unit_values', " ~ person_tables() ~ ")" %}

with strata as (
    select
        input,
        year,
        location_key,
        max(row_id) as last_row_id
    from ({{ rows_read() }}) as rows_read
    where code_block is null or code_block not like 'pool%'
    group by input, year, location_key
),

named as (
    select
        list_distinct(list(year) filter (where input in ({{ burden_tables() }}))) as years,
        list_distinct(list(location_key) filter (
            where input in ({{ burden_tables() }})
            -- A prevalence for all places serves each, and is no place of its own.
            and (input != 'sequela_prevalence' or location_key != 'all locations')
        )) as places,
        list_distinct(list(year) filter (where input not in {{ observations }})) as all_years,
        if(len(all_years) = 1, all_years[1], null) as only_year,
        max(last_row_id) + 1 as free_row_id
    from strata
),

tables as (
    select
        input,
        count(year) > 0 as has_years,
        bool_or(location_key != 'all locations') as has_places
    from strata
    where input in ('population', {{ burden_tables() }})
    group by input
)

-- A burden or a raw input with no year is of the only year that the other inputs name. A population
-- with no year or place is of the burden's only one. With more, counts would have to be shared out.
select
    tables.input,
    case
        when tables.has_years then null
        when tables.input = 'population' and len(named.years) = 1 then named.years[1]
        else named.only_year
    end as implied_year,
    case
        when tables.input = 'population' and not tables.has_places and len(named.places) = 1
            then named.places[1]
    end as location_key,
    named.free_row_id
from tables
cross join named
