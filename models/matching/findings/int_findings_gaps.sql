with cause_names as ({{ names_of('cause') }}),

sets as (
    select * from {{ ref('int_input_sets') }}
),

locations as ({{ names_of('location') }}),

paired as (
    select
        pairs.* exclude (cause),  -- noqa: RF02
        cells.cell_id,
        cells.location,
        cells.location_key,
        cells.year,
        cells.cause,
        cells.measure,
        cells.burden,
        concat_ws(', ', cells.location, cells.year) as place,
        concat_ws(', ', cells.sex, cells.age) as stratum,
        states.state,
        {%- for name, keys in [('risk', ''), ('pair', ', pairs.cause_key')] %}
            bool_or(states.state = 'computed') over (
                partition by pairs.risk_key{{ keys }}, cells.location, cells.year
            ) as has_{{ name }}_here,
        {%- endfor %}
        bool_or(states.state = 'computed') over (partition by pairs.risk_key, cells.location)
            as is_place_reached,
        sum(cells.burden) over (
            partition by pairs.risk_key, pairs.cause_key, cells.location, cells.year, cells.measure
        ) as pair_burden,
        sum(cells.burden) over (
            partition by pairs.risk_key, cells.location, cells.year, cells.measure
        ) as risk_burden
    from {{ ref('int_pair_cells') }} as states
    inner join {{ ref('int_pairs') }} as pairs on {{ same_pair('states', 'pairs') }}
    inner join {{ ref('int_burden_cells') }} as cells on states.cell_id = cells.cell_id
    where pairs.has_effect and pairs.is_in_burden
    qualify states.state in ('no_exposure', 'no_relative_risk')
),

exposed_places as (
    select
        sets.risk_key,
        sets.location_key,
        locations.name,
        {{ some_of('sets.year') }} as years,
        sets.location_key in (select cells.location_key from {{ ref('int_cells') }} as cells)
            as has_burden
    from sets
    inner join locations on sets.location_key = locations.name_key
    where sets.input = 'exposure'
    group by sets.risk_key, sets.location_key, locations.name
),

unexposed as (
    select
        risk_key,
        risk,
        location,
        location_key,
        place,
        list(distinct cell_id) as cell_ids
    from paired
    where state = 'no_exposure' and has_exposure and not has_risk_here
    group by risk_key, risk, location, location_key, place
),

hints as (
    select
        unexposed.risk_key,
        unexposed.place,
        coalesce(
            ' The exposure there is for ' || min(nullif(others.years, '')) filter (
                where others.location_key in (unexposed.location_key, 'all locations')
            ) || '.',
            {{ did_you_mean(
                likely_name('unexposed.location', 'if(others.has_burden, null, others.name)')
            ) }}
        ) as hint
    from unexposed
    inner join exposed_places as others
        on
            unexposed.risk_key = others.risk_key
            and (not others.has_burden or unexposed.location_key = others.location_key)
    group by unexposed.risk_key, unexposed.place
),

no_exposure as (
    select
        {{ finding('warning', 'no_exposure', "'exposure'") }},
        format(
            'There is burden but no exposure to {} in {}, which gets no PAF and only adds to the '
            || 'denominators of totals.{} Add exposure for that place and year.',
            unexposed.risk, {{ some_of('unexposed.place') }}, coalesce(hints.hint, '')
        ) as message,
        flatten(list(unexposed.cell_ids)) as cell_ids
    from unexposed
    left join hints on unexposed.risk_key = hints.risk_key and unexposed.place = hints.place
    group by unexposed.risk, coalesce(hints.hint, '')
),

gaps as (
    select
        *,
        sum(burden) over same_gap as lost,
        lost / nullif(pair_burden, 0) as share,
        share >= 0.05 or sum(burden) over (partition by state, risk_key, place, measure)
        >= 0.01 * risk_burden as is_large
    from paired
    where if(state = 'no_exposure', has_risk_here and has_exposure, has_pair_here)
    window same_gap as (partition by state, risk_key, cause_key, place, measure)
),

gaps_of_risks as (
    select
        if(bool_or(gaps.is_large), 'warning', 'info') as severity,
        if(gaps.state = 'no_exposure', 'exposure', min(gaps.input)) as input,
        gaps.state as code,
        format(
            '{} has no {} for {} in {}. That leaves out {}. {}',
            gaps.risk, if(gaps.state = 'no_exposure', 'exposure', 'relative risk or PAF'),
            {{ some_of('gaps.stratum') }}, {{ some_of('gaps.place') }},
            arg_min(format(
                '{} of the {} from {} in {}', {{ percent('gaps.share') }},
                {{ measure_name('gaps.measure') }}, names.name, gaps.place
            ), (not gaps.is_large, {{ measure_rank('gaps.measure') }}, -gaps.lost, gaps.cause_key))
            || if(count(distinct gaps.cause_key) > 1, ', and some of other causes', ''),
            'Add rows for those people, or widen the nearest band to take them in.'
        ) as message,
        list(distinct gaps.cell_id) as cell_ids
    from gaps
    inner join cause_names as names on gaps.cause_key = names.name_key
    where gaps.burden > 0
    group by gaps.state, gaps.risk
),

years as (
    select
        risk_key,
        cause_key,
        list(distinct year) as years
    from sets
    group by risk_key, cause_key
),

-- A place and year that no row of a pair reaches, unless it is of another study altogether: a
-- place that the risk never reaches, in a year for which the pair has no rows.
no_effect as (
    select
        {{ finding('warning', 'no_effect_row', 'paired.input') }},
        format(
            '{} has rows for {} and {}, but none reaches the burden of {}. It gets no PAF there '
            || '{}and stays in the denominators. Add rows for it, or empty their location and '
            || 'year.',
            paired.input, paired.risk, {{ some_of('paired.cause') }}, {{ some_of('paired.place') }},
            if(
                count(distinct row(paired.cause, paired.place))
                < count(distinct paired.cause) * count(distinct paired.place),
                'for one or more of those causes, ', ''
            )
        ) as message,
        list(distinct paired.cell_id) as cell_ids
    from paired
    inner join years on {{ same_pair('paired', 'years') }}
    where
        paired.state = 'no_relative_risk' and not paired.has_pair_here
        and (paired.has_exposure or paired.input = 'direct_paf')
        and (
            list_count(years.years) < len(years.years)
            or paired.year in years.years
            or paired.is_place_reached
        )
    group by paired.input, paired.risk
)

{{ findings_from(['no_exposure', 'gaps_of_risks', 'no_effect']) }}
