{%- set moments = ['mean_gestation', 'sd_gestation', 'mean_birthweight', 'sd_birthweight'] -%}

with estimates as (
    select *
    from {{ ref('int_estimates') }}
    where
        topic = 'births'
        and category is null
        and is_exposure
        and exists (select 1 from {{ ref('int_birth_model') }} as model where len(model.risks) > 0)
),

strata as (
    select
        location_key,
        year,
        sex,
        {%- for moment in moments %}
            {%- for column in ['', '_draws'] %}
                any_value(value{{ column }}) filter (where indicator = '{{ moment }}')
                    as {{ moment }}{{ column }},
            {%- endfor %}
        {%- endfor %}
        bool_or(is_cell) as is_cell
    from estimates
    group by location_key, year, sex
),

-- A surface for each sex serves births of both sexes only where the sexes have none of their own.
sexed as (
    select
        strata.*,
        unnest(case
            when strata.sex != 'both' or model.risks[1].sex = 'both' then [strata.sex]
            when count(*) over (partition by strata.location_key, strata.year) = 1
                then ['male', 'female']
        end) as child_sex
    from strata
    cross join {{ ref('int_birth_model') }} as model
),

surveyed as (
    select
        {%- for name in ['preterm', 'extremely_preterm'] %}
            max(value) filter (where indicator = '{{ name }}') as {{ name }},
        {%- endfor %}
        coalesce(max(sample_size), 1000) as births
    from {{ ref('int_survey_rows') }}
    where topic = 'births' and reason is null and not is_held_out
    group by survey_id, sex, definition_key
    having preterm + extremely_preterm is not null
    -- A row for both sexes holds the same births as those for each.
    qualify
        sex = 'both' or not bool_or(sex = 'both') over (partition by survey_id, definition_key)
),

-- The estimate of extremely_preterm is read off the ensemble, so the surveys themselves are used.
tail as (
    select
        case
            when fsum(births * preterm) >= 300
                then fsum(births * extremely_preterm) / fsum(births * preterm)
        end as share
    from surveyed
),

mortality as (
    select
        sexed.location_key,
        sexed.year,
        sexed.child_sex,
    {%- for period in ['early', 'late'] %}
        coalesce(
            favg(stated.value) filter (
                where stated.covariate_key = '{{ period }}neonatalmortality'
                and stated.sex = sexed.child_sex
            ),
            favg(stated.value) filter (
                where stated.covariate_key = '{{ period }}neonatalmortality'
            )
        ) as {{ period }}_mortality{{ ',' if loop.first }}
    {%- endfor %}
    from sexed
    left join {{ ref('int_covariates') }} as stated
        on
            sexed.location_key = stated.location_key
            and sexed.year = stated.year
            and (stated.sex in ('both', sexed.child_sex) or sexed.child_sex = 'both')
    group by sexed.location_key, sexed.year, sexed.child_sex
)

select
    sexed.* exclude (sex, child_sex),  -- noqa: RF02
    sexed.child_sex as sex,
    tail.share is not null as is_tail_surveyed,
    coalesce(tail.share, settings.extremely_preterm_share) as extreme_share,
    {%- for period in ['early', 'late'] %}
        coalesce(mortality.{{ period }}_mortality, model.{{ period }}_mortality, 0)
            as {{ period }}_mortality,
    {%- endfor %}
    mortality.early_mortality + mortality.late_mortality is not null as is_mortality_stated,
    sexed.{{ moments | join(' + sexed.') }} is not null as is_usable
from sexed
inner join mortality
    on
        sexed.location_key = mortality.location_key
        and sexed.year = mortality.year
        and sexed.child_sex = mortality.child_sex
cross join tail
cross join {{ ref('stg_settings') }} as settings
cross join {{ ref('int_birth_model') }} as model
