with cells as (
    select * from {{ ref('int_cell_counts') }}
),

daly_parts as (
    select * from {{ ref('int_daly_parts') }}
),

dalys_disagree as (
    select
        {{ finding('error', 'dalys_disagree', "'burden'") }},
        format(
            '{}, column value: {} DALYs do not fit the YLLs and YLDs of the same stratum and '
            || 'cause, which add to {}. Correct them, or leave one of the three out.',
            origin, {{ readable('stated_dalys', 7) }}, {{ readable('dalys', 7) }}
        ) as message
    from daly_parts
    where abs(stated_dalys - dalys) > greatest(rounding, 0.005 * stated_dalys)
),

measure_derived as (
    select
        {{ finding('info', 'measure_derived', "'burden'") }},
        format(
            '{}: {} are worked out from the other two of ylls, ylds and dalys.',
            {{ first_origin('daly_parts') }}, derived_measure
        ) as message
    from daly_parts
    where derived_measure is not null
    group by derived_measure
),

taken_as_none as (
    select
        {{ finding('warning', 'daly_part_missing', "'burden'") }},
        format(
            '{}: this stratum has no {}, though its cause has them elsewhere. Its DALYs count '
            || 'none. Add a row, of 0 if that is right.',
            {{ first_origin('daly_parts') }}, stand_in_measure
        ) as message,
        list(row_id) as row_ids
    from daly_parts
    where case stand_in_measure when 'ylls' then ylls when 'ylds' then ylds end = 0
    group by stand_in_measure
),

bounds_unused as (
    select
        {{ finding('warning', 'uncertainty_unused', "'burden'") }},
        format(
            '{}: DALYs are the sum of YLLs and YLDs, which state no uncertainty, so that of the '
            || 'DALYs is not used. Give bounds or draws for the two.',
            {{ first_origin('daly_parts') }}
        ) as message,
        list(row_id) as row_ids
    from daly_parts
    where
        are_dalys_uncertain and not are_ylls_uncertain and not are_ylds_uncertain
        and derived_measure is null and {{ takes_draws() }}
    having count(*) > 0
),

by_cause as (
    select
        location,
        year,
        cause,
        {%- for measure in ['ylls', 'ylds', 'dalys'] %}
            sum(burden) filter (where measure = '{{ measure }}') as {{ measure }},
        {%- endfor %}
        concat_ws(', ', location, year, cause) as place,
        list(cell_id) as cell_ids
    from cells
    group by location, year, cause
),

sums_differ as (
    select
        {{ finding('warning', 'dalys_incomplete', "'burden'") }},
        format(
            'The DALYs of {} do not add up to the YLLs and YLDs, because the measures are given '
            || 'for different ages, sexes or causes. Give them in the same strata.',
            {{ some_of('place') }}
        ) as message,
        flatten(list(cell_ids)) as cell_ids
    from by_cause
    where
        abs(coalesce(dalys, 0) - ylls - ylds) > 0.005 * (ylls + ylds)
    having count(*) > 0
),

stated_measures as (
    select
        location_key,
        year,
        cause_key,
        list(distinct measure) as measures
    from {{ ref('int_counts') }}
    where measure in ('ylls', 'ylds', 'dalys')
    group by location_key, year, cause_key
),

-- A cause's remainder lacks a measure only if the cause itself has no row for it.
daly_measures as (
    select
        cells.location,
        cells.year,
        cells.cause,
        stated.measures,
        list(cells.cell_id) as cell_ids
    from cells
    inner join stated_measures as stated
        on
            cells.location_key = stated.location_key
            and {{ same_year('cells', 'stated') }}
            and cells.cause_key = stated.cause_key
    group by cells.location, cells.year, cells.cause, stated.measures
),

lacking as (
    select
        location,
        cause,
        cell_ids,
        unnest(list_filter(
            list_distinct(flatten(list(measures) over (partition by location, year))),
            lambda measure: measure not in measures
        )) as measure
    from daly_measures
),

measure_incomplete as (
    select
        {{ finding('warning', 'measure_incomplete', "'burden'") }},
        format(
            'In {} some causes have {} and others have none ({}), so totals of {} may leave those '
            || 'out. Give two of ylls, ylds and dalys for every cause, with 0 for none.',
            {{ some_of('location') }}, measure, {{ some_of('cause') }}, measure
        ) as message,
        flatten(list(cell_ids)) as cell_ids
    from lacking
    group by measure
)

{{ findings_from([
    'dalys_disagree', 'measure_derived', 'taken_as_none', 'bounds_unused', 'sums_differ',
    'measure_incomplete'
]) }}
