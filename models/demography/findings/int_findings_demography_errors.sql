with input_rows as (
    select * from {{ ref('stg_input_rows') }} where input in ('covariates', 'livebirths')
),

used as (
    select distinct
        stated.*,
        series.value as scaled_value
    from input_rows as stated
    inner join {{ ref('int_demographic_covariates') }} as series on stated.row_id = series.row_id
),

limits (covariate_key, lowest, highest, remedy) as (
    values
    ('sdi', 0, 1, 'Give every row from 0 to 1, or every row from 0 to 100.'),
    ('education', 0, 25, 'Give mean years of schooling, from 0 to 25.'),
    ('fertilityunder25', 0, 6, 'Give the births that a woman has before 25, from 0 to 6.'),
    ('gdppercapita', 50, 1e6, 'Give international dollars, not thousands or a logarithm.'),
    ('lagdistributedincome', 50, 1e6, 'Give international dollars, not thousands or a logarithm.'),
    ('schoolclosure', 0, 1, 'Give the share of the year, from 0 to 1.'),
    ('broadband', 0, 1, 'Give subscriptions for one person, from 0 to 1, not for a hundred.')
),

out_of_range as (
    select
        {{ finding('error', 'covariate_out_of_range', 'used.input') }},
        format(
            '{}, column value: {} is no {}. {}', {{ first_origin('used') }},
            {{ readable('arg_min(used.value, used.row_id)') }}, min(used.covariate), limits.remedy
        ) as message
    from used
    inner join limits on used.covariate_key = limits.covariate_key
    where used.scaled_value not between limits.lowest and limits.highest
    group by used.input, limits.covariate_key, limits.remedy
),

bad_sevs as (
    select
        {{ finding('error', 'sev_out_of_range', 'stated.input') }},
        format(
            '{}, column value: {} is no SEV, and {} is forecast from {}. Give it from 0 to 1, '
            || 'not to 100, or rename it to keep it as a predictor alone.',
            {{ first_origin('stated') }}, {{ readable('arg_min(stated.value, stated.row_id)') }},
            indicators.indicator, min(stated.covariate)
        ) as message
    from input_rows as stated
    inner join {{ ref('int_indicators') }} as indicators
        on stated.covariate_key = indicators.indicator_key || 'sev'
    semi join {{ ref('int_topics') }} as topics
        on indicators.topic = topics.topic and topics.forecast_year > topics.last_year
    where {{ can_be_forecast('indicators') }} and stated.value not between 0 and 1
    group by stated.input, indicators.indicator
),

strata as (
    select distinct on (covariate_key, location_key, sex, age_start, age_end) *
    from used
    where covariate_key != 'fertilityrate'
    order by row_id
),

clashes as (
    select
        {{ finding('error', 'covariate_strata', 'later.input') }},
        format(
            '{}, columns sex and age: {} is also given for other people of this place, in {}. {}',
            {{ first_origin('later') }}, min(later.covariate),
            arg_min(earlier.origin, (later.row_id, earlier.row_id)),
            if(
                later.covariate_key in ('education', 'schoolclosure'),
                'Give groups that do not overlap.', 'Give one value for each place and year.'
            )
        ) as message
    from strata as later
    inner join strata as earlier
        on
            later.covariate_key = earlier.covariate_key
            and later.location_key = earlier.location_key
            and later.row_id > earlier.row_id
    where
        later.covariate_key not in ('education', 'schoolclosure')
        or ({{ ages_overlap('later', 'earlier') }} and {{ sexes_overlap('later', 'earlier') }})
    group by later.input, later.covariate_key
),

endless_closures as (
    select
        {{ finding('error', 'closure_without_year', 'input') }},
        format(
            '{}, column year: it is empty, which would close schools in every year. Give the year.',
            {{ first_origin('used') }}
        ) as message
    from used
    where covariate_key = 'schoolclosure' and year is null
    group by input
),

births as (
    select
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        case
            when count(*) = 1 and min(sex) != 'both'
                then 'sex: only ' || min(sex) || ' births are given. Add the other sex.'
            when count(*) = 3 and abs(sum(if(sex = 'both', -value, value))) > 0.01 * max(value)
                then 'value: boys and girls do not add to both. Correct them, or remove the total.'
        end as fault
    from input_rows
    where input = 'livebirths'
    group by location_key, year
),

bad_births as (
    select
        {{ finding('error', 'livebirths_by_sex', "'livebirths'") }},
        {{ first_origin('births') }} || ', column ' || fault as message
    from births
    where fault is not null
    group by fault
),

bad_horizon as (
    select
        {{ finding('error', 'forecast_year', "'inputs'") }},
        format(
            'The var forecast_year is {}. Give a year from 1900 to {{ last_forecast_year() }}.',
            forecast_year
        ) as message
    from {{ ref('stg_settings') }}
    where forecast_year not between 1900 and {{ last_forecast_year() }}
)

{{ findings_from([
    'out_of_range', 'bad_sevs', 'clashes', 'endless_closures', 'bad_births', 'bad_horizon'
]) }}
