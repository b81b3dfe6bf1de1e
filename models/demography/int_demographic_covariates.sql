{%- set series = 'covariate_key, location_key, sex, age_start, age_end' -%}

with named as (
    select
        *,
        covariate_key = 'fertilityrate' as is_fertility,
        is_fertility and age_start = 0 and isinf(age_end) as is_general_fertility
    from {{ ref('stg_input_rows') }}
    where input = 'covariates' and covariate_key in ('sdi', {{ sdi_parts() }})
),

stated as (
    select
        row_id,
        covariate_key,
        location_key,
        year::integer as year,
        if(is_fertility, 'female', sex) as sex,
        if(is_general_fertility, 15, age_start) as age_start,
        if(is_general_fertility, 50, age_end) as age_end,
        -- GBD 2021 prints SDI from 0 to 100.
        value / if(covariate_key = 'sdi' and min(value) over same_covariate > 1, 100, 1) as value,
        (named.sex = 'both', is_general_fertility) as precedence
    from named
    where not (is_fertility and named.sex = 'male')
    window same_covariate as (partition by covariate_key)
    -- Without all three parts there is no SDI to compute, and they may be in any unit.
    qualify covariate_key in ('sdi', 'fertilityrate') or (
        bool_or(covariate_key = 'education') over ()
        and bool_or(starts_with(covariate_key, 'fertility')) over ()
        and bool_or(covariate_key in ('gdppercapita', 'lagdistributedincome')) over ()
    )
),

strata as (
    select distinct {{ series }} from stated
),

-- A total wins over its parts, but fertility is needed in both forms.
used as (
    select part.*
    from strata as part
    inner join strata as whole
        on
            part.covariate_key = whole.covariate_key
            and part.location_key = whole.location_key
            and {{ stratum_contains('whole', 'part') }}
    group by all
    having count(*) = 1 or part.covariate_key = 'fertilityrate'
),

span as (
    select
        least(
            min(topics.first_modelled_year),
            (select min(stated.year) from stated),
            (select min(people.year) from {{ ref('int_stated_people') }} as people)
        ) as first_year,
        greatest(max(horizon.forecast_year), max(topics.last_modelled_year)) as wanted_year,
        if(wanted_year > {{ last_forecast_year() }}, {{ last_forecast_year() }}, wanted_year)
            as last_year,
        (select max(stated.year) from stated) as last_stated_year
    from {{ ref('int_forecast_horizon') }} as horizon
    left join {{ ref('int_topics') }} as topics on true
),

dated as (
    select
        stated.* exclude (year),  -- noqa: RF02
        stated.year is null as is_timeless,
        unnest(if(
            stated.year is null,
            generate_series(
                least(span.first_year, span.last_year),
                greatest(span.last_year, span.last_stated_year)
            ),
            [stated.year]
        ))::integer as year
    from stated
    natural join used
    cross join span
),

chosen as (
    select * exclude (precedence, is_timeless)
    from dated
    qualify row_number() over (partition by {{ series }}, year order by is_timeless, precedence) = 1
),

-- A place's schools and broadband are those of the nearest place that has them.
lent as (
    {%- for covariate in ['schoolclosure', 'broadband'] %}
        {%- set rows = "(select * from chosen where covariate_key = '" ~ covariate ~ "')" %}
        select lenders.* replace (holders.location_key as location_key)
        from ({{ nearest_holders(rows) }}) as holders
        inner join {{ rows }} as lenders on holders.source_key = lenders.location_key
        where holders.location_key != holders.source_key
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

earners as (
    select * from {{ ref('int_stated_people') }}
    where
        year is not null and location_key in (
            select chosen.location_key from chosen
            where chosen.covariate_key = 'gdppercapita'
        )
),

bands (age_start, age_end) as (
    values (20, 65), (0, 'infinity'::double)
),

working_shares as (
    select
        'workingshare' as covariate_key,
        location_key,
        year,
        sex,
        20 as age_start,
        65 as age_end,
        arg_max(value, people.age_start) / arg_min(value, people.age_start) as value
    from ({{ population_in_bands('earners', 'bands') }}) as people
    where sex = 'both' and people.value > 0
    group by location_key, year, sex
    having count(*) = 2
),

combined as (
    select * from chosen
    union all by name
    select * from lent
    union all by name
    select * from working_shares
)

select
    combined.row_id,
    combined.{{ series | replace(', ', ', combined.') }},
    combined.year,
    combined.value,
    span.last_year
from combined
cross join span
