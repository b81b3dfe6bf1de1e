with sets as (
    select * from {{ ref('int_input_sets') }}
),

cells as (
    select * from {{ ref('int_cells') }} where risk_key is null
),

locations as ({{ names_of('location') }}),

causes as ({{ ancestors_of('cause') }}),

risks as ({{ names_of('risk') }}),

affected as (
    select
        matches.risk_key,
        risks.name as risk,
        cells.location,
        cells.year,
        cells.cause,
        concat_ws(', ', cells.sex, cells.age) as stratum,
        count(matches.calculation_id) > 0 as has_paf
    from {{ ref('int_matches') }} as matches
    inner join cells on matches.cell_id = cells.cell_id
    inner join risks on matches.risk_key = risks.name_key
    group by matches.risk_key, risks.name, cells.location, cells.year, cells.cause, stratum
),

by_place as (
    select
        risk_key,
        risk,
        location,
        year,
        bool_or(has_paf) as has_any_paf,
        {{ some_of('case when not has_paf then stratum end') }} as strata_without
    from affected
    group by risk_key, risk, location, year
    having not bool_and(has_paf)
),

exposed_places as (
    select
        sets.risk_key,
        format(
            '''{}'' ({})', locations.name, {{ some_of("coalesce(sets.year::varchar, 'any year')") }}
        ) as place
    from sets
    inner join locations on sets.location_key = locations.name_key
    where sets.input = 'exposure'
    group by sets.risk_key, locations.name
),

no_exposure as (
    select
        {{ finding('warning', 'no_exposure', "'exposure'") }},
        format(
            '{} has burden but no exposure to {}, so it gets no PAF and only adds to the '
            || 'denominators of totals. The nearest exposure is for {}.',
            concat_ws(', ', by_place.location, by_place.year), by_place.risk,
            {{ nearest_name("'''' || by_place.location", 'exposed_places.place') }}
        ) as message
    from by_place
    inner join exposed_places on by_place.risk_key = exposed_places.risk_key
    where not by_place.has_any_paf
    group by by_place.location, by_place.year, by_place.risk
),

exposure_gaps as (
    select
        {{ finding('warning', 'no_exposure', "'exposure'") }},
        format(
            'There is burden and a relative risk, but no exposure to {}, for {} in {}. Those cells '
            || 'get no PAF and stay in the denominators.',
            risk, strata_without, {{ some_of("concat_ws(', ', location, year)") }}
        ) as message
    from by_place
    where has_any_paf
    group by risk, strata_without
),

effects as (
    select
        risk_key,
        risk,
        input,
        cause_key,
        list(distinct year) as years
    from sets
    where cause_key is not null
    group by risk_key, risk, input, cause_key
),

places_with_cause as (
    select distinct
        effects.risk_key,
        effects.risk,
        effects.input,
        effects.years,
        cells.location,
        cells.year,
        cells.cause
    from cells
    inner join causes on cells.cause_key = causes.name_key
    inner join effects on causes.ancestor_key = effects.cause_key
),

reached as (
    select distinct
        risk_key,
        location,
        year,
        cause
    from affected
),

-- A place and year that no row of a risk reaches, unless it is of another study altogether: a
-- place that the risk never reaches, in a year for which the risk has no rows.
unreached as (
    select wanted.*
    from places_with_cause as wanted
    anti join reached
        on
            wanted.risk_key = reached.risk_key
            and wanted.location = reached.location
            and {{ same_year('wanted', 'reached') }}
            and wanted.cause = reached.cause
    where
        list_count(wanted.years) < len(wanted.years)
        or wanted.year in wanted.years
        or (wanted.risk_key, wanted.location) in (
            select (ever.risk_key, ever.location) from reached as ever
        )
),

no_effect as (
    select
        {{ finding('warning', 'no_effect_row', 'input') }},
        format(
            '{} has rows for {} and {}, but none reaches the burden of {}. It gets no PAF there '
            || 'and stays in the denominators.',
            input, risk, cause, {{ some_of("concat_ws(', ', location, year)") }}
        ) as message
    from unreached
    group by input, risk, cause
)

{{ findings_from(['no_exposure', 'exposure_gaps', 'no_effect']) }}
