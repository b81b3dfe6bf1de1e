with stated as not materialized (
    select * from {{ ref('stg_stated_rows') }}
),

rates as (
    select
        rows_read.*,
        stated.row_id is null as is_beside_count,
        stated.year is null as lacks_year,
        converted.row_id is not null as is_converted
    from ({{ rows_read() }}) as rows_read
    left join stated on rows_read.row_id = stated.row_id and stated.metric = 'rate'
    left join {{ ref('stg_input_rows') }} as converted
        on rows_read.row_id = converted.row_id and converted.metric = 'rate'
    where rows_read.metric = 'rate'
),

rates_unused as (
    select
        {{ finding('info', 'rate_beside_count', 'input') }},
        format(
            '{}: this rate stands beside its count, and is not added to it.',
            {{ first_origin('rates') }}
        ) as message
    from rates
    where is_beside_count
    group by input, file
),

rates_converted as (
    select
        case when is_download then 'info' else 'warning' end as severity,
        input,
        'rate_to_count' as code,
        format(
            '{}: this rate is taken to be per 100,000, and is multiplied by the population to give '
            || 'a count. If it is per 1,000 or the like, scale it in mapping.yml.',
            {{ first_origin('rates') }}
        ) as message,
        list(row_id) as row_ids
    from rates
    where is_converted
    group by input, file, is_download
),

populated as (
    select nullif({{ some_of('year::integer') }}, '') as years
    from stated
    where input = 'population'
),

rates_without_people as (
    select
        {{ finding('error', 'rate_without_population', 'rates.input') }},
        {{ first_origin('rates') }} || if(
            rates.lacks_year and populated.years is not null,
            format(
                ': this rate has no year, and the population is given by year ({}). Add a column '
                || 'year, or set one in mapping.yml.', populated.years
            ),
            format(
                ': this is a rate, and there is no population for {} to make it a count. Add '
                || 'population in the same places, years, sexes and ages, or download the burden '
                || 'with the metric Number.',
                arg_min(concat_ws(
                    ', ', rates.location, rates.year::integer, rates.sex, {{ age_label() }}
                ), rates.row_id)
            )
        ) as message
    from rates
    cross join populated
    where not rates.is_beside_count and not rates.is_converted
    group by rates.input, rates.file, rates.lacks_year, populated.years
),

year_implied as (
    select
        {{ finding('warning', 'year_implied', 'input') }},
        format(
            'The table {} states no year, and is taken to be of {}, the only year in the other '
            || 'inputs. To state one, add a column year or set it in mapping.yml.',
            input, year::integer
        ) as message,
        list(row_id) as row_ids
    from stated
    where is_year_implied
    group by input, year
),

people_from_burden as (
    select
        {{ finding('info', 'population_from_burden', "'population'") }},
        format(
            '{}: population has no rows for this place and year, so it is taken from the burden: '
            || 'its column population, or its counts over their rates.',
            {{ first_origin('stated') }}
        ) as message
    from stated
    where is_from_burden
    having count(*) > 0
),

people_unused as (
    select
        {{ finding('info', 'unused_column', "'burden'") }},
        format(
            '{}, column population: it is not used, because the table population covers this place '
            || 'and year, or because rows of one stratum disagree.', {{ first_origin('burden') }}
        ) as message
    from stated as burden
    anti join stated as taken
        on
            taken.is_from_burden
            and burden.location_key = taken.location_key
            and {{ same_year('burden', 'taken') }}
            and burden.sex = taken.sex
            and {{ same_ages('burden', 'taken') }}
    where burden.population is not null and burden.metric = 'number'
    group by burden.file
)

{{ findings_from([
    'rates_unused', 'rates_converted', 'rates_without_people', 'year_implied',
    'people_from_burden', 'people_unused'
]) }}
