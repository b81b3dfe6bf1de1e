with surveys as (
    select * from {{ ref('int_survey_rows') }}
),

indicators as (
    select * from {{ ref('int_indicators') }}
),

remarks as (
    select
        *,
        case
            when reason is not null then 'is left out: ' || reason || '.'
            when is_cut then 'reaches past the indicator''s ages, and stands for those within them.'
            when is_sex_assumed and input = 'surveys' then 'names no sex, so it is of women.'
        end as remark
    from surveys
),

row_remarks as (
    select
        if(input != 'surveys' or (reason is null and not is_cut), 'info', 'warning') as severity,
        input,
        if(reason is null, 'survey_stratum', 'survey_left_out') as code,
        format('{}: this {} {}', {{ first_origin('remarks') }}, indicator, remark) as message
    from remarks
    where remark is not null
    group by input, indicator, remark, reason, severity
),

undeclared as (
    select
        {{ finding('warning', 'own_indicator', "'surveys'") }},
        format(
            '{}, column indicator: ''{}'' is modelled as a fraction of your own, apart from the '
            || 'nutrition indicators.{} List it in indicators if that is meant.',
            {{ first_origin('surveys') }}, own.indicator,
            {{ did_you_mean(likely_name('own.indicator', 'known.indicator')) }}
        ) as message
    from surveys
    inner join indicators as own on surveys.indicator = own.indicator
    inner join indicators as known on known.is_nutrition
    where not own.is_nutrition and own.origin is null
    group by own.indicator
),

unestimated as (
    select
        {{ finding('warning', 'not_estimated', 'stated.input') }},
        format(
            '{}: {} has no usable survey that is not held out, so it is not estimated.',
            {{ first_origin('stated') }}, indicators.indicator
        ) as message
    from {{ ref('stg_input_rows') }} as stated
    inner join indicators on stated.indicator_key = indicators.indicator_key
    anti join {{ ref('int_topics') }} as topics on indicators.topic = topics.topic
    group by stated.input, indicators.indicator
),

wanted as (
    select * from {{ ref('int_exposure_years') }}
),

unattributed as (
    select
        {{ finding('warning', 'estimate_unused', "'burden'") }},
        format(
            'The estimates of {} serve no burden, because none of it is for their places and years '
            || '({} to {}). Give the burden a location and a year that they have.',
            string_agg(regexp_replace(topics.topic, '^own ', ''), ', ' order by topics.topic),
            min(topics.first_year), max(topics.last_year)
        ) as message
    from {{ ref('int_topics') }} as topics
    where topics.risk_key is not null and topics.topic not in (select wanted.topic from wanted)
    having count(*) > 0
),

one_year as (
    select
        {{ finding('info', 'last_year_only', "'burden'") }},
        format(
            'There is no burden, so published relative risks give PAFs for {} alone. Give a burden '
            || 'for the years that you want, or set the var last_year.', max(year)
        ) as message
    from wanted
    where is_last_year_only
    having count(*) > 0
),

own_exposure as (
    select
        {{ finding('warning', 'own_exposure_wins', "'exposure'") }},
        format(
            '{}: {} is estimated from surveys too. Wherever a row of exposure reaches, it is used '
            || 'in place of the estimate.', {{ first_origin('stated') }}, min(stated.risk)
        ) as message
    from {{ ref('stg_input_rows') }} as stated
    semi join {{ ref('int_topics') }} as topics on stated.risk_key = topics.risk_key
    where stated.input = 'exposure' and stated.scenario_key is null
    group by stated.risk_key
)

{{ findings_from([
    'row_remarks', 'undeclared', 'unestimated', 'unattributed', 'one_year', 'own_exposure'
]) }}
