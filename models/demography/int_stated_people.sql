{%- set stratum = 'location_key, year, sex, age_start, age_end' -%}

with estimates as (
    select
        {{ stratum }},
        value
    from {{ ref('stg_counts') }}
    where input = 'population'
),

forecasts as (
    select
        row_id,
        location_key,
        year::integer as year,
        sex,
        age_start,
        age_end,
        value
    from {{ ref('stg_input_rows') }}
    where input = 'population_forecast'
),

shared_estimates as (
    select estimates.*
    from estimates
    semi join forecasts
        on estimates.location_key = forecasts.location_key and estimates.year = forecasts.year
),

bands as (
    select
        age_start,
        age_end
    from shared_estimates
    union
    select
        age_start,
        age_end
    from forecasts
    union
    select
        0 as age_start,
        'infinity'::double as age_end
),

estimated as ({{ population_in_bands('shared_estimates', 'bands') }}),

expected as ({{ population_in_bands('forecasts', 'bands') }}),

-- The tables may differ in their bands. The narrowest that both fill shares out its difference.
anchors as (
    select
        forecasts.*,
        if(
            expected.value > 0, forecasts.value * estimated.value / expected.value, estimated.value
        ) as estimate
    from forecasts
    inner join expected
        on
            forecasts.location_key = expected.location_key
            and forecasts.year = expected.year
            and {{ stratum_contains('expected', 'forecasts') }}
    inner join estimated on {{ same_stratum('expected', 'estimated') }}
    where expected.value > 0 or {{ stratum_contains('forecasts', 'expected') }}
    qualify row_number() over (
        partition by forecasts.location_key, forecasts.sex, forecasts.age_start, forecasts.age_end
        order by
            forecasts.year desc, {{ stratum_size('expected') }}, expected.age_start, expected.sex
    ) = 1
),

anchored as (
    select
        forecasts.*,
        anchors.estimate,
        anchors.value as forecast,
        min(forecasts.value + anchors.estimate - anchors.value) over (
            partition by anchors.row_id
        ) < 0 as is_scaled
    from forecasts
    anti join estimates
        on
            forecasts.location_key = estimates.location_key
            and forecasts.year = estimates.year
            and {{ ages_overlap('forecasts', 'estimates') }}
            and {{ sexes_overlap('forecasts', 'estimates') }}
    left join anchors
        on
            forecasts.location_key = anchors.location_key
            and forecasts.sex = anchors.sex
            and {{ same_ages('forecasts', 'anchors') }}
)

select
    {{ stratum }},
    value,
    'given' as source,
    null::double as shift_ratio
from estimates
union all
select
    {{ stratum }},
    coalesce({{ shifted('value', 'estimate', 'forecast', 'is_scaled') }}, value) as value,
    case when estimate is null then 'unshifted' when is_scaled then 'scaled' else 'shifted' end
        as source,
    estimate / nullif(forecast, 0) as shift_ratio
from anchored
