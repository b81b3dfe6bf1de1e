with series as (
    select * from {{ ref('int_series') }}
),

totals as (
    select * from {{ ref('int_totals') }} where not is_population_remainder
),

populated as (
    select distinct year from {{ ref('stg_counts') }} where input = 'population'
),

unknown_totals as (
    select
        {{ finding('warning', 'total_not_reported', "'burden'") }},
        format(
            'Some totals would cut through a cell of the burden, which is never split, and are '
            || 'left out: {} (in {}, for {}). Finer burden would give them.',
            {{ some_of("crude.sex || ', ' || crude.age") }}, {{ some_of('series.location') }},
            {{ some_of('series.cause') }}
        ) as message
    from {{ ref('int_crude_totals') }} as crude
    inner join series on crude.series_id = series.series_id
    where not crude.is_known
    having count(*) > 0
),

without_rate as (
    select
        *,
        exists(select 1 from populated) as is_any_population_given,
        count(population) over (partition by location, year) = 0 as has_none
    from totals
    where not is_standardised
    qualify coalesce(population, 0) = 0
),

no_rates as (
    select
        case when is_any_population_given then 'warning' else 'info' end as severity,
        'population' as input,
        'no_rate' as code,
        case
            when has_none
                then
                    format(
                        'There is no population for the ages and sexes of {}, so there are no '
                        || 'rates or age-standardised values there.',
                        {{ some_of("concat_ws(', ', location, year)") }}
                    )
            else format(
                'The population is 0, or does not cover the same ages and sexes as the burden, for '
                || '{} in {}, so those rates are null.',
                {{ some_of("sex || ', ' || age") }},
                {{ some_of("concat_ws(', ', location, year)") }}
            )
        end as message
    from without_rate
    group by is_any_population_given, has_none
),

not_standardised as (
    select
        {{ finding('warning', 'not_standardised', "'standard_population'") }},
        format(
            'There is no age-standardised value for {}. It needs two or more age bands in which '
            || 'the burden, the population and the standard can all be summed, with people in '
            || 'each.',
            {{ some_of("concat_ws(', ', location, year, sex)") }}
        ) as message
    from (
        select
            location,
            year,
            sex
        from totals
        group by series_id, location, year, sex
        having count(population) > 0 and count(*) > 1 and not bool_or(is_standardised)
    ) as series_without
    having count(*) > 0
)

{{ findings_from(['unknown_totals', 'no_rates', 'not_standardised']) }}
