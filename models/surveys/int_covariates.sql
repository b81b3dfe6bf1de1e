{%- set series = 'covariate_key, location_key, sex, age_start, age_end' -%}

with ancestors as ({{ ancestors_of('location') }}),

given as (
    select
        {{ series }},
        year,
        value
    from {{ ref('stg_input_rows') }}
    where
        input = 'covariates' and covariate_key != 'sdi' and (
            covariate_key not in ({{ sdi_parts() }})
            or {{ is_asked_for('covariate_key') }}
            or (
                covariate_key = 'fertilityrate'
                and 'anaemia' in (select topics.topic from {{ ref('int_topics') }} as topics)
            )
        )
    union all
    select
        'sdi' as covariate_key,
        location_key,
        'both' as sex,
        0 as age_start,
        'infinity'::double as age_end,
        year,
        sdi as value
    from {{ ref('int_sdi') }}
),

spans as (
    select
        {{ series }},
        min(year) as first_year,
        max(year) as last_year,
        max(value) filter (where year is null) as timeless_value
    from given
    group by {{ series }}
),

strata as (
    select distinct
        covariate_key,
        sex,
        age_start,
        age_end
    from spans
),

wanted as (
    select
        places.location_key,
        unnest({{ years_from(
            'min(topics.first_modelled_year)', 'max(topics.last_modelled_year)'
        ) }}) as year
    from {{ ref('int_topic_places') }} as places
    inner join {{ ref('int_topics') }} as topics on places.topic = topics.topic
    where places.is_modelled
    group by places.location_key
),

-- A place without values of its own takes those of the nearest place that holds it.
sources as (
    select
        ancestors.name_key,
        spans.*
    from spans
    inner join ancestors on spans.location_key = ancestors.ancestor_key
    qualify row_number() over (
        partition by
            ancestors.name_key, spans.covariate_key, spans.sex, spans.age_start, spans.age_end
        order by ancestors.distance
    ) = 1
),

sought as (
    select
        strata.*,
        wanted.location_key,
        wanted.year::integer as year,
        sources.location_key as source_key,
        sources.timeless_value,
        if(
            sources.timeless_value is null,
            least(greatest(wanted.year, sources.first_year), sources.last_year),
            wanted.year
        )::integer as source_year
    from wanted
    cross join strata
    left join sources
        on
            wanted.location_key = sources.name_key
            and strata.covariate_key = sources.covariate_key
            and strata.sex = sources.sex
            and {{ same_ages('strata', 'sources') }}
)

select
    sought.* exclude (timeless_value),  -- noqa: RF02
    coalesce(given.value, sought.timeless_value) as value
from sought
left join given
    on
        sought.covariate_key = given.covariate_key
        and sought.source_key = given.location_key
        and sought.source_year = given.year
        and sought.sex = given.sex
        and {{ same_ages('sought', 'given') }}
-- An SDI that is only computed, and not for every place, is no predictor unless it is asked for.
qualify
    sought.covariate_key != 'sdi'
    or bool_and(given.value is not null) over (partition by sought.covariate_key)
    or {{ is_asked_for("'sdi'") }}
    or 'given' in (select sdi.source from {{ ref('int_sdi') }} as sdi)
