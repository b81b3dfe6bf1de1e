{{ config(meta={'needs': "allows_life_tables or life_tables = 'true'"}) }}
{#- A table that is missing misleads nobody who has not asked for it. -#}
{%- set if_asked = "if(settings.life_tables = 'true', 'warning', 'info') as severity" %}

with settings as (
    select * from {{ ref('stg_settings') }} cross join {{ ref('stg_questions') }}  -- noqa: RF02
),

bands as (
    select
        *,
        concat_ws(', ', location, year) as place
    from {{ ref('int_life_table_ages') }}
),

not_built as (
    select
        {{ if_asked }},
        'burden' as input,
        'life_table_missing' as code,
        if(
            allows_life_tables,
            'The study is large, so it has no life tables. Set the var life_tables to true.',
            'There are no life tables, which need deaths and a population by age. Add them.'
        ) as message
    from settings
    where
        not asks_life_tables
        and (life_tables = 'true' or (life_tables = 'auto' and allows_life_tables))
),

not_all_deaths as (
    select
        {{ if_asked }},
        'burden' as input,
        'life_table_missing' as code,
        format(
            'There is no life expectancy for {}. It needs the deaths of All causes in age bands, '
            || 'and a sum over the listed causes may not be all deaths. Add those rows, or a '
            || 'register by ICD-10 code that has deaths in all the main chapters.',
            {{ some_of("concat_ws(', ', series.location, series.year)") }}
        ) as message
    from {{ ref('int_series') }} as series
    cross join settings
    anti join bands on series.series_id = bands.series_id and bands.purpose = 'expectancy'
    where
        settings.asks_life_tables and not series.is_location_remainder
        and series.measure = 'deaths' and series.cause = 'All causes'
    group by settings.life_tables
),

unusable as (
    select
        {{ if_asked }},
        if(bands.own_problem = 'no_population', 'population', 'burden') as input,
        'life_table_missing' as code,
        format(
            'There is no {} for {}. ',
            case
                when bands.purpose = 'premature' then 'probability of dying from 30 to 70'
                when isinf(min(bands.age_end)) or bands.own_problem in ('no_open_band', 'one_sex')
                    then 'life expectancy'
                when isinf(max(bands.age_end)) then 'life expectancy at some ages'
                else format('life expectancy below age {:g}', max(bands.age_end))
            end,
            {{ some_of("concat_ws(', ', bands.place, nullif(bands.cause, 'All causes'))") }}
        ) || case bands.own_problem
            when 'one_sex' then 'That holds for both sexes together, since only one has deaths.'
            when 'not_30_to_70' then 'Give deaths in bands that fill just those ages.'
            when 'no_open_band' then 'The last age band is closed. Give an open one, such as 85+.'
            when 'gap' then 'Some ages have no deaths of All causes. Give them, with 0 for none.'
            when 'no_population' then 'Some age bands have no people. Give them, or join bands.'
            when 'no_deaths' then 'Nobody dies in the open age band. Begin it at a lower age.'
            else 'A band has more deaths than one so wide can hold. Check it, or give finer bands.'
        end as message
    from bands
    cross join settings
    where bands.own_problem is not null
    group by settings.life_tables, bands.purpose, bands.own_problem
),

tables as (
    select
        stratum_id,
        purpose,
        series_id,
        sex,
        place,
        max(age_end - age_start) filter (where isfinite(age_end)) > 10 as has_wide_band,
        max(age_start) filter (where isinf(age_end)) < 80 as ends_early,
        sum(population) < 5000 and purpose = 'expectancy' as is_small
    from bands
    where is_usable
    group by stratum_id, purpose, series_id, sex, place
),

coarse as (
    select
        {{ finding('warning', 'life_table_coarse', "'burden'") }},
        format(
            if(
                purpose = 'expectancy',
                'The life expectancies of {}, and the gains in them, may be off by years: an age '
                || 'band is over 10 years wide, or the open band begins below 80.',
                'The probabilities of dying from 30 to 70 in {} are rough: an age band is over 10 '
                || 'years wide.'
            ),
            {{ some_of('place') }}
        ) || ' Give five-year bands before you publish them.' as message
    from tables
    where has_wide_band or ends_early
    group by purpose
),

small as (
    select
        {{ finding('warning', 'life_table_small', "'population'") }},
        format(
            'The life expectancies of {} rest on fewer than 5,000 people of a sex, and owe much to '
            || 'chance. Report chance_se beside them, or pool years or places.',
            {{ some_of('place') }}
        ) as message
    from tables
    where is_small
    having count(*) > 0
),

unplaced_shares as (
    select
        tables.place,
        sum(subtotals.burden) filter (
            where
            subtotals.is_age_remainder
            or (subtotals.sex like '%(remainder)' and tables.sex != 'both')
        ) / nullif(sum(subtotals.burden), 0) as share
    from tables
    inner join {{ ref('int_age_sex_subtotals') }} as subtotals
        on tables.series_id = subtotals.series_id
    group by tables.stratum_id, tables.place
),

unplaced as (
    select
        {{ finding('warning', 'life_table_unplaced', "'burden'") }},
        format(
            'Up to {} of a cause''s deaths in {} have no known age or sex, and are in no life '
            || 'table. Life expectancy is then too high, and the probability of dying too low. '
            || 'Share them among the ages and sexes.',
            {{ percent('max(share)') }}, {{ some_of('place') }}
        ) as message
    from unplaced_shares
    where share > 0.005
    having count(*) > 0
),

nobody_dies as (
    select
        {{ finding('warning', 'life_table_endless', "'burden'") }},
        format(
            'Without {}, nobody in the open age band would die, so its gain in life expectancy is '
            || 'null. Check why its fraction of all deaths is 1.', {{ some_of('risk') }}
        ) as message
    from {{ ref('int_life_table_rates') }}
    where isinf(age_end) and death_rate = 0
    having count(*) > 0
)

{{ findings_from([
    'not_built', 'not_all_deaths', 'unusable', 'coarse', 'small', 'unplaced', 'nobody_dies'
]) }}
