with places as (
    select * from {{ ref('int_projected_places') }}
),

followed as (
    select * from places where is_reached and followed_places = [location]
),

bands as (
    select
        bands.*,
        followed.location
    from {{ ref('int_projected_bands') }} as bands
    inner join followed on bands.place_id = followed.location_id
),

terms as (
    select
        terms.*,
        followed.scenario,
        followed.location
    from {{ ref('int_projected_terms') }} as terms
    inner join followed on terms.place_id = followed.location_id
),

not_followed as (
    select
        {{ finding('warning', 'not_projected', "'scenario_timing'") }},
        format(
            'projected_impact has no rows, and scenario_value no health, for {} under {}. ',
            {{ some_of('location') }}, {{ some_of('scenario') }}
        ) || case problem
            when 'no_deaths'
                then
                    'Give the deaths of All causes at each age and sex: a sum of '
                    || 'some causes is not all deaths.'
            when 'no_population' then 'Give a population above 0 for each age band of the deaths.'
            when 'gap' then 'The deaths skip some ages. Give them for every age.'
            when 'part_years' then 'The ages must begin and end at a whole year.'
            else 'Nobody dies in the open age band, so people would live for ever. Widen it.'
        end as message
    from places
    where is_reached and followed_places is null
    group by problem
    union all
    select
        {{ finding('warning', 'not_projected', "'scenario_timing'") }},
        format(
            '{}: ''{}'' changes no burden, so there is nothing to follow. Give the burden of the '
            || 'causes that its risks act on.', timing.origin, timing.scenario
        ) as message
    from {{ ref('stg_input_rows') }} as timing
    anti join places on timing.scenario_key = places.scenario_key and places.is_reached
    where timing.input = 'scenario_timing'
),

as_one as (
    select
        {{ finding('warning', 'projected_as_one', "'scenario_timing'") }},
        format(
            '{} is followed as one population, because a part of it cannot be, so it is not the '
            || 'sum of its places. Give each place its deaths of All causes and its population.',
            {{ some_of('location') }}
        ) as message
    from followed
    where not is_most_detailed
    having count(*) > 0
),

other_years as (
    select
        {{ finding('warning', 'not_in_base_year', "'burden'") }},
        format(
            '{} is projected from its burden of {}, when {} has none and is left out. Give every '
            || 'place its burden in that year.',
            tops.location, tops.base_year, {{ some_of('paths.part') }}
        ) as message
    from places as tops
    inner join {{ ref('int_rollup_paths') }} as paths
        on paths.dimension = 'location' and tops.location = paths.total and not paths.is_remainder
    anti join places on tops.scenario_key = places.scenario_key and paths.part = places.location
    where tops.location = tops.top and tops.is_reached and not ends_with(paths.part, '(remainder)')
    group by tops.location, tops.base_year
),

years_followed as (
    select
        case when base_year > start_year then 'warning' else 'info' end as severity,
        'scenario_timing' as input,
        if(base_year > start_year, 'starts_before_burden', 'years_followed') as code,
        format(
            '''{}'' is followed, and stays in force, from {} to {}. In {}, the people and the '
            || 'rates are those of {}', scenario, start_year, end_year, {{ some_of('location') }},
            coalesce(base_year::varchar, 'the burden')
        ) || case
            when base_year > start_year
                then
                    ', which stand for its first year. If that year''s exposure already shows the '
                    || 'policy, its effect is counted twice. Start later, or add an earlier year.'
            when base_year < start_year then ', and the people are aged from then.'
            else '.'
        end as message
    from followed
    group by scenario, start_year, end_year, base_year
),

assumed as (
    select
        {{ finding('warning', 'no_end_year', "'scenario_timing'") }},
        format(
            '{}, column end_year: it is empty, so {} is followed for 50 years. Totals and the cost '
            || 'per DALY depend on that. Give the last year to follow.',
            {{ first_origin('timing') }}, {{ some_of('timing.scenario') }}
        ) as message
    from {{ ref('stg_input_rows') }} as timing
    where input = 'scenario_timing' and end_year is null
    having count(*) > 0
),

untimed as (
    select
        {{ finding('info', 'no_timing', "'scenario_timing'") }},
        format(
            'No row gives a start_year to {}, which is therefore not followed over time.',
            {{ some_of('scenarios.scenario') }}
        ) as message
    from {{ ref('int_scenario_risks') }} as scenarios
    anti join {{ ref('int_policy_timing') }} as timing
        on scenarios.scenario_key = timing.scenario_key
    having count(*) > 0
),

-- Life-years come from deaths, and illness from YLDs.
other_measures as (
    select
        {{ finding('warning', 'measure_not_projected', "'burden'") }},
        format(
            'The projection leaves out the {} of {} in {}. It follows deaths and YLDs, so give '
            || 'those too.', {{ measure_name('cells.measure') }}, {{ some_of('cells.cause') }},
            {{ some_of('followed.location') }}
        ) as message,
        list(distinct cells.cell_id) as cell_ids
    from {{ ref('int_burden_cells') }} as cells
    inner join {{ ref('int_rollup_paths') }} as paths
        on paths.dimension = 'location' and cells.location = paths.part
    inner join followed
        on paths.total = followed.location and cells.year is not distinct from followed.base_year
    semi join {{ ref('int_cell_fractions') }} as changed
        on cells.cell_id = changed.cell_id and followed.scenario_key = changed.scenario_key
    anti join terms
        on
            followed.location_id = terms.place_id
            and cells.cause = terms.cause
            and terms.measure = if(cells.measure = 'ylls', 'deaths', 'ylds')
    where cells.measure in ('ylls', 'dalys') and cells.burden > 0
    group by cells.measure
),

of_lags as ({{ lag_findings('terms') }}),

of_ages as ({{ age_findings('followed', 'bands', 'terms') }}),

of_inputs as ({{ projection_input_findings('places', 'followed', 'bands', 'terms') }}),

of_money as ({{ money_warnings() }})

{{ findings_from([
    'not_followed', 'as_one', 'other_years', 'years_followed', 'assumed', 'untimed',
    'other_measures', 'of_lags', 'of_ages', 'of_inputs', 'of_money'
]) }}
