with input_rows as (
    select * from {{ ref('stg_input_rows') }}
    where input in ('surveys', 'covariates') or starts_with(input, 'indicator')
),

indicators as (
    select * from {{ ref('int_indicators') }}
),

names as ({{ names_of('location') }}),

covariates as (
    select
        covariate_key,
        arg_min(covariate, row_id) as covariate,
        arg_min(regexp_replace(origin, ', row \d+$', ''), row_id) as file
    from input_rows
    where input = 'covariates'
    group by covariate_key
    union all
    select
        'sdi' as covariate_key,
        'sdi' as covariate,
        'covariates' as file
    from {{ ref('int_sdi') }}
    having bool_and(source = 'computed')
),

gaps as (
    select
        {{ finding('error', 'covariate_gap', "'covariates'") }},
        format(
            '{}: the covariate {} has no value for {}. Give it for every place, or a place that '
            || 'holds it, and for every year between its first and last.',
            covariates.file, covariates.covariate,
            {{ some_of(
                "names.name || if(sought.source_key is null, '', ' in ' || sought.source_year)"
            ) }}
        ) as message
    from {{ ref('int_covariates') }} as sought
    inner join covariates on sought.covariate_key = covariates.covariate_key
    inner join names on sought.location_key = names.name_key
    where sought.value is null
    group by covariates.file, covariates.covariate
),

implausible as (
    select
        {{ finding('error', 'covariate_out_of_range', 'input') }},
        format(
            '{}, column value: {} is no {}. Give it for one woman or birth, from 0 to 0.6, not '
            || 'for a thousand or a lifetime.',
            {{ first_origin('input_rows') }}, {{ readable('arg_min(value, row_id)') }},
            min(covariate)
        ) as message
    from input_rows
    where covariate_key in ({{ demographic_covariates() }}) and value not between 0 and 0.6
    group by input, covariate_key
),

faults as (
    select
        stated.input,
        stated.row_id,
        stated.origin,
        case
            when
                regexp_full_match(
                    stated.indicator_key,
                    '(non)?pregnantanemia|extreme(stunting|wasting|underweight)'
                    || '|sd(haz|waz|whz|hemoglobin|birthweight|gestation)'
                    || '|obeseamongoverweight|breastfedamongnonexclusive|predominantamongmixed'
                )
                then
                    'indicator: ''{}'' is the name of a result. Give it another, such as '
                    || 'anaemia in pregnancy, to model it as your own.'
            when stated.input = 'indicator_covariates' and covariates.covariate is null
                then
                    'covariate: ''' || stated.covariate
                    || ''' is not in covariates. Give it there, or remove this row for {}.'
            when
                stated.input = 'indicator_weights' and indicators.indicator not in (
                    select shapes.indicator from {{ ref('int_indicator_shapes') }} as shapes
                )
                then
                    'indicator: ''{}'' has no distribution. Give stunting, wasting, underweight, '
                    || 'anaemia, low_birthweight or preterm.'
            when
                stated.input = 'indicator_weights'
                and sum(stated.weight) over (partition by stated.input, stated.indicator_key) = 0
                then 'weight: those of {} add to 0. Give some family a weight.'
            when stated.input != 'indicators' then null
            when
                indicators.is_nutrition and (
                    coalesce(stated.risk, stated.category, stated.sd::varchar) is not null
                    or stated.transform != indicators.transform
                )
                then 'indicator: {} has its own transform, risk, category and sd. Leave them empty.'
            when indicators.is_nutrition or stated.risk is null then null
            when (indicators.transform = 'logit') != (stated.category is not null)
                then
                    'category: a fraction that is exposure needs one, and a mean takes none. '
                    || 'Correct the row of {}.'
        end as fault,
        stated.indicator
    from input_rows as stated
    inner join indicators on stated.indicator_key = indicators.indicator_key
    left join covariates on stated.covariate_key = covariates.covariate_key
),

bad_settings as (
    select
        {{ finding('error', 'indicator_settings', 'input') }},
        {{ first_origin('faults') }} || ', column ' || replace(fault, '{}', indicator) as message
    from faults
    where fault is not null
    group by input, fault, indicator
),

shared_risks as (
    select
        {{ finding('error', 'indicator_settings', "'indicators'") }},
        format(
            '{}, column risk: {} are all the same exposure. Give each a category of its own, or '
            || 'another risk.', max(origin), {{ some_of('indicator') }}
        ) as message
    from indicators
    where
        risk_key is not null
        and topic in (select topics.topic from {{ ref('int_topics') }} as topics)
    group by risk_key
    having
        count(distinct topic) > 1
        and count(distinct category_key) < count(distinct topic)
)

{{ findings_from(['gaps', 'implausible', 'bad_settings', 'shared_risks']) }}
