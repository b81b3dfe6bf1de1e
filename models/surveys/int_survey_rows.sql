{%- set stratum = 'sex, age_start, age_end' -%}

with indicators as (
    select * from {{ ref('int_indicators') }}
),

given as (
    select
        row_id,
        origin,
        input,
        indicator_key,
        location_key,
        year,
        {{ stratum }},
        survey,
        definition_key,
        value,
        lower,
        upper,
        coalesce(se, list_stddev_samp(given_draws)) as se,
        sample_size,
        coalesce(held_out = 'yes', false) as is_held_out
    from {{ ref('stg_input_rows') }}
    where input = 'surveys'
    union all by name
    select
        tabulated.* exclude (indicator),  -- noqa: RF02
        indicators.indicator_key,
        if(indicators.topic = 'births', 'births', 'measurements') as input,
        false as is_held_out
    from {{ ref('int_tabulated_surveys') }} as tabulated
    inner join indicators on tabulated.indicator = indicators.indicator
),

placed as (
    select
        given.* exclude (indicator_key, {{ stratum }}),  -- noqa: RF02
        indicators.indicator,
        indicators.topic,
        -- Both sexes, like all ages, means everyone whom the topic is about.
        if(given.sex = 'both', coalesce(topics.sex, 'both'), given.sex) as sex,
        given.age_start = 0 and isinf(given.age_end) as is_all_ages,
        topics.sex not in ('both', given.sex) and given.sex != 'both' as is_other_sex,
        topics.sex != 'both' and given.sex = 'both' as is_sex_assumed,
        greatest(given.age_start, topics.age_start) as inner_start,
        least(given.age_end, topics.age_end) as inner_end,
        -- A row that reaches a little past the topic's ages, such as 6-71 months, still serves.
        is_all_ages or topics.topic is null
        or (indicators.topic = 'births' and given.age_start = 0)
        or inner_end - inner_start > (least(given.age_end, 100) - given.age_start) * 2 / 3
            as is_of_age,
        if(is_of_age, inner_start, given.age_start) as age_start,
        if(is_of_age, inner_end, given.age_end) as age_end,
        is_of_age and not is_all_ages and indicators.topic != 'births'
        and (inner_start, inner_end) != (given.age_start, given.age_end) as is_cut
    from given
    inner join indicators on given.indicator_key = indicators.indicator_key
    left join {{ ref('nutrition_topics') }} as topics on indicators.topic = topics.topic
),

numbered as (
    select
        *,
        row_number() over (
            partition by
                indicator, location_key, year, survey, definition_key, {{ stratum }}, value, se,
                lower, upper, sample_size
            order by row_id
        ) > 1 as is_repeat,
        -- Two rows for the same people and indicator must be from two surveys.
        row_number() over (
            partition by indicator, location_key, year, survey, definition_key, {{ stratum }}
            order by is_held_out, -sample_size, value, se, row_id
        ) as occurrence
    from placed
)

select
    -- Numbered among the surveys alone, so that a fit that is kept still finds its rows.
    row_number() over (order by row_id, indicator, definition_key, {{ stratum }}) as row_id,
    origin,
    input,
    dense_rank() over (order by location_key, year, survey, is_held_out, occurrence) as survey_id,
    survey,
    topic,
    indicator,
    location_key,
    year::integer as year,
    {{ stratum }},
    definition_key,
    value,
    lower,
    upper,
    se,
    sample_size,
    is_held_out,
    is_cut,
    is_sex_assumed is true as is_sex_assumed,
    case
        when is_other_sex or not is_of_age then 'outside the indicator''s ages or sex'
        when is_repeat then 'repeats another row'
        when sample_size < 5 then 'fewer than 5 people'
    end as reason
from numbered
