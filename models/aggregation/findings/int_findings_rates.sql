-- Rates that no population has. The usual reason is a table in thousands.
with rates as (
    select
        totals.*,
        series.age_start as first_age,
        series.age_end as last_age,
        totals.burden / totals.population as rate,
        concat_ws(', ', totals.location, totals.year, totals.sex, totals.age) as stratum
    from {{ ref('int_totals') }} as totals
    inner join {{ ref('int_series') }} as series on totals.series_id = series.series_id
    where totals.cause = 'All causes' and not totals.is_standardised
),

cells as (
    select * from {{ ref('int_burden_cells') }}
),

-- Only there does the burden claim to hold everyone who died.
whole as (
    select
        location,
        year
    from cells
    where measure = 'deaths'
    group by location, year
    having bool_or(cause_key = 'all causes') or count(distinct cause_key) >= 30
),

doubts as (
    select
        rates.*,
        case
            when rates.population > 1e10 then 'too_many_people'
            -- Among the newborn, a year's deaths can outnumber those who are alive at one time.
            when rates.age_end <= 1 then null
            when rates.measure in ('deaths', 'ylds') and rates.rate > 1 then 'too_high'
            when rates.measure in ('ylls', 'dalys') and rates.rate > 20 then 'too_high'
            when rates.measure != 'deaths' or rates.population < 100 then null
            -- The highest crude death rate of any country is about 2%, and the lowest about 0.1%.
            when rates.age = 'All ages' and rates.first_age < 40 and rates.rate > 0.05
                then 'too_high'
            when whole.location is null or rates.population < 1e4 then null
            when rates.age = 'All ages' and isinf(rates.last_age) and rates.rate < 5e-4
                then 'too_low'
            when rates.age_start >= 80 and rates.rate < 0.02 then 'too_low'
        end as doubt
    from rates
    left join whole on rates.location = whole.location and {{ same_year('rates', 'whole') }}
    where rates.population > 0 and doubt is not null
),

places as (
    select distinct
        doubt,
        location,
        year
    from doubts
),

worded as (
    select
        doubt,
        arg_min(format(
            'In {} there are {} {} among {} people, or {} for each 1,000.',
            stratum, {{ readable('burden') }}, {{ measure_name('measure') }},
            {{ readable('population') }}, {{ readable('1000 * rate', 3) }}
        ), ({{ measure_rank('measure') }}, age_level, sex_level, stratum)) as example,
        {{ some_of('location') }} as locations
    from doubts
    group by doubt
),

implausible as (
    select
        {{ finding('warning', 'implausible_rate', "'population'") }},
        worded.example || case worded.doubt
            when 'too_high'
                then
                    ' That is too many. If the population is in thousands, or the burden is of '
                    || 'several years, scale it in mapping.yml.'
            when 'too_low'
                then
                    ' That is too few for all causes. If the burden is in thousands, scale it in '
                    || 'mapping.yml, and if it is a rate, say so in a column metric.'
            else ' That is more than the world has. Check the unit of the population.'
        end || format(' It concerns {}.', worded.locations) as message,
        list(cells.cell_id) as cell_ids
    from worded
    inner join places on worded.doubt = places.doubt
    left join cells on places.location = cells.location and {{ same_year('places', 'cells') }}
    group by worded.doubt, worded.example, worded.locations
),

years_per_death as (
    select
        concat_ws(', ', location, year, cause) as place,
        sum(burden) filter (where measure = 'deaths') as deaths,
        sum(burden) filter (where measure = 'ylls') as ylls,
        list(cell_id) as cell_ids
    from cells
    where not is_remainder
    group by location, year, cause
    having deaths >= 0.01 and ylls not between deaths and 100 * deaths
),

measures_differ as (
    select
        {{ finding('warning', 'implausible_ylls', "'burden'") }},
        format(
            '{} has {} YLLs for {} deaths, though a death loses between 1 and 100 years. Check '
            || 'that the two have the same unit, and are not swapped.',
            arg_max(place, (deaths, place)), {{ readable('arg_max(ylls, (deaths, place))') }},
            {{ readable('max(deaths)') }}
        ) as message,
        flatten(list(cell_ids)) as cell_ids
    from years_per_death
    having count(*) > 0
),

left_out as (
    select
        cells.cell_id,
        cells.location
    from cells
    semi join {{ ref('int_totals') }} as totals
        on
            totals.is_standardised
            and cells.location = totals.location
            and {{ same_year('cells', 'totals') }}
            and cells.cause = totals.cause
    where cells.is_age_remainder and cells.age_start = 0 and isinf(cells.age_end)
),

unknown_ages as (
    select
        {{ finding('warning', 'standardised_without_unknown', "'burden'") }},
        format(
            'The age-standardised rates of {} leave out the burden of unknown age. To count it, '
            || 'share it out among the known ages.', {{ some_of('location') }}
        ) as message,
        list(cell_id) as cell_ids
    from left_out
    having count(*) > 0
)

{{ findings_from(['implausible', 'measures_differ', 'unknown_ages']) }}
