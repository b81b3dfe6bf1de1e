with cells as (
    select * from {{ ref('int_burden_cells') }}
),

remainders as (
    select
        *,
        is_age_remainder or sex = 'both (remainder)' as is_of_unknown_stratum,
        is_age_unknown or sex = 'unknown (remainder)' as is_stated
    from cells
    where is_remainder
),

remainders_kept as (
    select
        case when is_of_unknown_stratum then 'warning' else 'info' end as severity,
        'burden' as input,
        'remainder' as code,
        format(
            '{}: a total holds more than its listed parts, as in {}. The rest, {} {} in all, '
            || 'is kept as a remainder: it counts in totals, and only inputs for the whole of its '
            || 'total apply to it.{}',
            {{ first_origin('remainders') }}, arg_min({{ cell_text('remainders') }}, row_id),
            {{ readable('sum(burden)') }}, {{ measure_name('measure') }},
            if(
                is_of_unknown_stratum,
                ' Add the missing rows, with unknown for any age or sex that is not known.', ''
            )
        ) as message,
        list(cell_id) as cell_ids
    from remainders
    where not is_stated
    group by measure, is_of_unknown_stratum
),

unknown_kept as (
    select
        {{ finding('info', 'unknown_stratum', "'burden'") }},
        format(
            '{}: {} {} are of unknown age or sex. They count in totals, and only inputs for all '
            || 'ages or both sexes apply to them.', {{ first_origin('remainders') }},
            {{ readable('sum(burden)') }}, {{ measure_name('measure') }}
        ) as message
    from remainders
    where is_stated
    group by measure
),

causes_summed as (
    select
        {{ finding('info', 'all_causes_is_a_sum', "'burden'") }},
        format(
            'The burden states no All causes of {} for {}, so there it is the sum of the causes '
            || 'given. If one of them includes another, say so in causes.',
            {{ some_of(measure_name('cells.measure')) }}, {{ some_of('cells.location') }}
        ) as message
    from cells
    anti join {{ ref('int_counts') }} as stated
        on
            stated.cause_key = 'all causes'
            and cells.location_key = stated.location_key
            and {{ same_year('cells', 'stated') }}
            and cells.measure = stated.measure
    having count(*) > 0
)

{{ findings_from(['remainders_kept', 'unknown_kept', 'causes_summed']) }}
