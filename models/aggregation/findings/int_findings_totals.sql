with series as (
    select * from {{ ref('int_series') }}
),

totals as (
    select * from {{ ref('int_totals') }} where not is_population_remainder
),

populated as (
    select distinct year from {{ ref('stg_counts') }} where input = 'population'
),

-- Where a band of several years begins.
edges as (
    select distinct age_start
    from {{ ref('int_age_sex_subtotals') }}
    where age_end > age_start + 1 and age_start > 1
),

unknown_totals as (
    select
        {{ finding('warning', 'total_not_reported', "'burden'") }},
        format(
            'Some totals would cut through a cell of the burden, which is never split, and are '
            || 'left out: {} (in {}, for {}). {}',
            {{ some_of("crude.sex || ', ' || crude.age") }}, {{ some_of('series.location') }},
            {{ some_of('series.cause') }},
            if(
                edges.age_start is null, 'Finer burden would give them.',
                format(
                    'A label includes its last year: for ages under {0:g}, write {1:g}-{2:g}.',
                    min(crude.age_end) - 1, arg_min(crude.age_start, crude.age_end),
                    min(crude.age_end) - 2
                )
            )
        ) as message
    from {{ ref('int_crude_totals') }} as crude
    inner join {{ ref('int_layouts') }} as layouts on crude.layout_id = layouts.layout_id
    inner join series on layouts.series_id = series.series_id
    left join edges on crude.age_end - 1 = edges.age_start
    where not crude.is_known
    group by edges.age_start
),

cells as (
    select distinct
        cell_id,
        location,
        coalesce(year, -1) as year_or_none,
        sex,
        age
    from {{ ref('int_burden_cells') }}
),

peopled as (
    select distinct
        location,
        coalesce(year, -1) as year_or_none
    from totals
    where not is_standardised and population is not null
),

without_rate as (
    select distinct
        location,
        year,
        coalesce(year, -1) as year_or_none,
        sex,
        age,
        (select questions.has_population from {{ ref('stg_questions') }} as questions)
            as is_any_population_given,
        exists (select 1 from populated where populated.year > 0) and year is null as lacks_year,
        (location, year_or_none) not in (select peopled.* from peopled) as has_none
    from totals
    where not is_standardised and coalesce(population, 0) = 0
),

no_rates as (
    select
        case when without_rate.is_any_population_given then 'warning' else 'info' end as severity,
        'population' as input,
        'no_rate' as code,
        case
            when without_rate.has_none and without_rate.lacks_year
                then
                    format(
                        'The burden of {} has no year, and the population is given by year, so '
                        || 'there are no rates. Add a column year, or set one in mapping.yml.',
                        {{ some_of('location') }}
                    )
            when without_rate.has_none
                then
                    format(
                        'There is no population for the ages and sexes of {}, so there are no '
                        || 'rates or age-standardised values there. Add it to population.',
                        {{ some_of("concat_ws(', ', location, year)") }}
                    )
            else format(
                'The population is 0, or does not cover the same ages and sexes as the burden, for '
                || '{} in {}, so those rates are null. Give it in the same bands or finer.',
                {{ some_of("sex || ', ' || age") }},
                {{ some_of("concat_ws(', ', location, year)") }}
            )
        end as message,
        list(distinct cells.cell_id) as cell_ids
    from without_rate
    left join cells using (location, year_or_none, sex, age)
    group by without_rate.is_any_population_given, without_rate.has_none, without_rate.lacks_year
),

not_standardised as (
    select
        {{ finding('warning', 'not_standardised', "'standard_population'") }},
        format(
            'There is no age-standardised value for {}. It needs two or more age bands in which '
            || 'the burden, the population and the standard can all be summed, with people in '
            || 'each. Give all three in bands that fit, up to the same open one.',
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
