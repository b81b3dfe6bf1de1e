{%- set stratum = 'risk_key, location_key, year, sex, age_start, age_end' -%}

with factors as (
    select * exclude (value_draws) from {{ ref('int_sev_factors') }}
),

located as (
    select * from {{ ref('int_sev_causes') }}
),

bands as (
    select distinct {{ stratum }} from located
),

uneven as (
    select distinct
        one.risk_key,
        one.location_key,
        one.year
    from bands as one
    inner join bands as other on {{ same_place('one', 'other') }}
    where
        {{ sexes_overlap('one', 'other') }} and {{ ages_overlap('one', 'other') }}
        and not (one.sex = other.sex and {{ same_ages('one', 'other') }})
),

-- Where causes have different bands, all are cut to the finest, so that each has every cause.
divisions as (
    select
        located.cell_id,
        located.risk_key,
        {{ cuts_of('located', 'bands') }}
    from located
    semi join uneven on {{ same_place('located', 'uneven') }}
    inner join bands
        on {{ same_place('located', 'bands') }} and {{ ages_overlap('located', 'bands') }}
    group by located.cell_id, located.risk_key, located.sex
),

finest as ({{ cell_parts_of('divisions') }}),

parts as ({{ served_cell_parts() }}),

calculation_pafs as (
    {%- for model in ['int_categorical_paf_draws', 'int_continuous_pafs'] %}
        select
            calculation_id,
            paf,
            draws_id
        from {{ ref(model) }}
        {{ 'union all' if loop.first }}
    {%- endfor %}
),

-- A finer band takes the PAF of its own exposure, where the cell's is a mix.
cut as (
    select
        located.* replace (
            coalesce(finest.sex, located.sex) as sex,
            coalesce(finest.age_start, located.age_start) as age_start,
            coalesce(finest.age_end, located.age_end) as age_end,
            if(
                {{ same_ages('finest', 'located') }} is not false, located.age,
                coalesce(named.age, {{ age_label('finest.age_start', 'finest.age_end') }})
            ) as age,
            coalesce(own.paf, located.value) as value,
            coalesce(own.draws_id, located.draws_id) as draws_id
        ),
        located.age as cell_age,
        located.age_start as cell_age_start,
        located.age_end as cell_age_end
    from located
    left join finest on located.cell_id = finest.cell_id and located.risk_key = finest.risk_key
    left join {{ ref('stg_age_bands') }} as named on {{ same_ages('finest', 'named') }}
    left join parts
        on
            finest.cell_id = parts.cell_id
            and finest.risk_key = parts.risk_key
            and located.endpoint = parts.endpoint
            and {{ stratum_contains('parts', 'finest') }}
    left join calculation_pafs as own on parts.calculation_id = own.calculation_id
),

terms as (
    select  -- noqa: AM07
        *,
        1 / count(*) over (partition by {{ stratum }}) as weight
    from cut
    union all by name
    select
        shares.* exclude (row_id, category, is_counted),  -- noqa: RF02
        factors.value,
        factors.draws_id,
        shares.is_counted::double as weight
    from {{ ref('int_prevalence_shares') }} as shares
    inner join factors on {{ draws_id('row', 'shares.row_id') }} = factors.draws_id
)

select
    dense_rank() over (order by {{ stratum }}) as sum_id,
    {{ stratum }},
    age,
    cell_age,
    cell_age_start,
    cell_age_end,
    weight,
    value,
    draws_id,
    rr_max,
    rr_max_draws_id,
    {{ is_own('location_key') }} as is_own
from terms
