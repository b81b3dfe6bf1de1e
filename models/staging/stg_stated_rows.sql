{%- set stratum = ['location_key', 'year', 'sex', 'age_start', 'age_end'] -%}

with faults as (
    select unnest(row_ids) as row_id from {{ ref('stg_row_faults') }}
),

implied as (
    select * from {{ ref('stg_implied') }}
),

-- The rows are wide, and each reader below needs few of their columns or few of them.
sound as not materialized (
    select rows_read.* replace (coalesce(shared.value, rows_read.value) as value)
    from ({{ rows_read() }}) as rows_read
    anti join faults on rows_read.row_id = faults.row_id
    left join {{ ref('stg_shared_deaths') }} as shared on rows_read.row_id = shared.row_id
    where shared.is_shared_out is not true
),

placed as not materialized (
    select
        sound.* replace (
            coalesce(sound.year, implied.implied_year) as year,
            coalesce(implied.location_key, sound.location_key) as location_key
        ),
        implied.implied_year is not null and sound.input != 'population' as is_year_implied
    from sound
    left join implied on sound.input = implied.input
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
    min(row_id) + (select max(implied.free_row_id) from implied) as row_id,
    arg_min(origin, row_id) as origin,
    median(population) as value,
    true as is_from_burden
from burden_people
group by {{ stratum | join(', ') }}
-- People at risk of one cause are not the population.
having max(population) <= 1.001 * min(population)
