with names as ({{ names_of('location') }}),

stated as (
    select * from {{ ref('stg_input_rows') }} where input = 'covariates'
),

-- The direct forecast of an SDI is not used where its parts continue it.
series as (
    select * from {{ ref('int_demographic_series') }}
    where covariate_key != 'sdi' or not is_forecast
    union all by name
    select
        'sdi' as covariate_key,
        location_key,
        year,
        if(source = 'trend', 'sdi trend', 'sdi parts') as method
    from {{ ref('int_sdi') }}
    where source in ('trend', 'continued')
),

wanted as (
    select max(last_year) as last_year from {{ ref('int_demographic_covariates') }}
),

spans as (
    select
        series.covariate_key,
        series.method,
        names.name || ' in ' || {{ year_span('series.year') }} as place
    from series
    inner join names on series.location_key = names.name_key
    where series.method != 'given'
    group by series.covariate_key, series.method, names.name
    union all
    select
        series.covariate_key,
        'too short' as method,
        format('{} in {}-{}', names.name, max(series.year) + 1, wanted.last_year) as place
    from series
    inner join names on series.location_key = names.name_key
    cross join wanted
    group by
        series.covariate_key, names.name, wanted.last_year,
        if(series.covariate_key = 'sdi', null, (series.sex, series.age_start, series.age_end))
    having max(series.year) < wanted.last_year
),

labels as (
    select
        covariate_key,
        arg_min(covariate, row_id) as covariate
    from stated
    group by covariate_key
),

filled as (
    select
        case
            when spans.method = 'too short' then 'series_too_short'
            when spans.method = 'sdi trend' then 'sdi_forecast_directly'
            when spans.method != 'interpolated' then 'covariate_forecast'
            when spans.covariate_key = 'sdi' then 'sdi_gap'
            else 'covariate_interpolated'
        end as code,
        if(starts_with(code, 'covariate'), 'info', 'warning') as severity,
        'covariates' as input,
        format(
            case code
                when 'series_too_short'
                    then '{} is not forecast for {}. Give five years or more of it.'
                when 'sdi_forecast_directly'
                    then
                        '{} is forecast from its own trend for {}. Give its future years, or '
                        || 'education, income and fertility to forecast it from.'
                when 'sdi_gap' then '{} lacks years for {}, which stay empty. Give every year.'
                when 'covariate_interpolated'
                    then '{} lacks years for {}, which are filled in along straight lines.'
                else
                    '{} is ' || if(
                        spans.method = 'sdi parts',
                        'continued by its parts', 'forecast (' || spans.method || ')'
                    ) || ' for {}. Any future years that you give are used instead.'
            end,
            labels.covariate, {{ some_of('spans.place') }}
        ) as message
    from spans
    inner join labels on spans.covariate_key = labels.covariate_key
    group by spans.covariate_key, labels.covariate, spans.method
),

sdi as (
    select * from {{ ref('int_sdi') }}
),

without_sdi as (
    select
        {{ finding('warning', 'sdi_not_computed', "'covariates'") }},
        format(
            'No SDI is computed from {} for {}. It takes education, gdp_per_capita or '
            || 'lag_distributed_income, and fertility_under_25 or fertility_rate for ages 15-24, '
            || 'in the same years. These are predictors only if indicator_covariates lists them.',
            {{ some_of('stated.covariate') }}, {{ some_of('stated.location') }}
        ) as message
    from stated
    anti join {{ ref('int_sdi_parts') }} as parts on stated.location_key = parts.location_key
    where
        stated.covariate_key in ({{ sdi_parts() }})
        and stated.covariate_key not in ('fertilityrate', 'schoolclosure', 'broadband')
        and not {{ is_asked_for('stated.covariate_key') }}
    having count(*) > 0
),

holders as ({{ nearest_holders('sdi') }}),

no_predictor as (
    select
        {{ finding('warning', 'sdi_not_used', "'covariates'") }},
        format(
            'The computed SDI is not tried as a predictor, because {} have none. Give them its '
            || 'parts, or give those of a place that holds them.', {{ some_of('places.location') }}
        ) as message
    from {{ ref('int_topic_places') }} as places
    anti join holders on places.location_key = holders.location_key
    where places.is_modelled and exists (select 1 from sdi)
    having count(*) > 0
),

two_scales as (
    select
        {{ finding('warning', 'sdi_mixed', "'covariates'") }},
        format(
            'SDI is computed for {}, and is your own elsewhere. The two may differ in level.',
            {{ some_of('names.name') }}
        ) as message
    from sdi
    inner join names on sdi.location_key = names.name_key
    where sdi.source = 'computed' and 'sdi' in (select labels.covariate_key from labels)
    having count(*) > 0
),

rescaled as (
    select
        {{ finding('info', 'sdi_rescaled', "'covariates'") }},
        'Every sdi is above 1, so it is taken to run to 100, and is divided by 100.' as message
    from stated
    where covariate_key = 'sdi'
    having min(value) > 1
)

{{ findings_from(['filled', 'without_sdi', 'no_predictor', 'two_scales', 'rescaled']) }}
