with risk_inputs as (
    select * from {{ ref('int_risk_inputs') }}
),

rr_sets as (
    select
        set_id,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        min(shape) as shape,
        min(value) as lowest_rr,
        min(level) as first_level,
        max(level) as last_level,
        case when min(value) < 1 then arg_min(level, (value, level)) end as lowest_point,
        min((value - 1) / increment) as slope
    from risk_inputs
    where input = 'relative_risk'
    group by set_id
),

calculations as (
    select
        matched.*,
        rr_sets.* exclude (set_id),  -- noqa: RF02
        results.share_past_curve,
        tmrel.total as tmrel,
        common.level as common_level,
        unanchored.weighed_by,
        unanchored.is_some_unweighed
    from {{ ref('int_paf_calculations') }} as matched
    inner join rr_sets on matched.rr_set_id = rr_sets.set_id
    inner join {{ ref('int_continuous_pafs') }} as results
        on matched.calculation_id = results.calculation_id
    left join {{ ref('int_input_sets') }} as tmrel on matched.tmrel_set_id = tmrel.set_id
    left join {{ ref('int_common_references') }} as common
        on matched.risk_key = common.risk_key and not matched.is_absolute
    left join {{ ref('int_unanchored_calculations') }} as unanchored
        on matched.calculation_id = unanchored.calculation_id
    where results.problem is null
),

no_tmrel as (
    select
        -- A curve that never comes down to 1 is compared with an exposure that it does not show.
        if(common_level is null and bool_and(lowest_rr = 1), 'info', 'warning') as severity,
        'tmrel' as input,
        'curve_reference' as code,
        format('{}: {} has no TMREL, ', {{ first_origin('calculations') }}, risk) || case
            when common_level is not null
                then format(
                    'and its curves are lowest at different exposures. They are all compared with '
                    || 'everyone at {}, the level at which its total burden{} is least.{}',
                    {{ readable('common_level') }},
                    coalesce(' in ' || {{ measure_name('min(weighed_by)') }}, ''),
                    if(
                        bool_or(is_some_unweighed),
                        ' Some of its causes or places have none, and had no say in that.', ''
                    )
                )
            when lowest_point is not null
                then format(
                    'so the reference of this curve is its lowest point, at {}.',
                    {{ readable('lowest_point') }}
                )
            else 'so the reference of this curve is RR 1.'
        end || case
            when severity = 'info' then ''
            when common_level is null then ' Give that or another level in tmrel.'
            else ' Give that or another level in tmrel, and a direction, such as both, in risks.'
        end as message,
        list(calculation_id) as calculation_ids
    from (
        select * replace (if(common_level is null, lowest_point, null) as lowest_point)
        from calculations
    ) as calculations
    where tmrel_set_id is null and not is_absolute
    group by risk, common_level, lowest_point
),

no_side_left as (
    select
        {{ finding('warning', 'nothing_counts', "'tmrel'") }},
        format(
            '{}: {} is {} and has no TMREL, so the reference is this curve''s lowest point, at its '
            || 'far end. No exposure counts, and the PAF is 0. Give a TMREL.',
            {{ first_origin('calculations') }}, risk, direction
        ) as message,
        list(calculation_id) as calculation_ids
    from calculations
    where
        tmrel_set_id is null
        and coalesce(common_level, lowest_point)
        = case direction when 'harmful' then last_level when 'protective' then first_level end
    group by risk, direction
),

past_curve as (
    select
        case when max(share_past_curve) > 0.01 then 'warning' else 'info' end as severity,
        'relative_risk' as input,
        'past_curve' as code,
        format(
            '{}: up to {} of people are exposed to {} beyond the ends of its curve ({} to '
            || '{}), where the risk is held flat. Extend the curve, or check the units.',
            {{ first_origin('calculations') }}, {{ percent('max(share_past_curve)') }},
            risk, {{ readable('first_level') }}, {{ readable('last_level') }}
        ) as message,
        list(calculation_id) as calculation_ids
    from calculations
    where share_past_curve > 1e-6
    group by risk, first_level, last_level
),

tmrel_past_curve as (
    select
        {{ finding('warning', 'past_curve', "'tmrel'") }},
        format(
            '{}: the TMREL of {} lies beyond the ends of its curve ({} to {}), where the risk '
            || 'is held flat. Add the curve''s point at the TMREL.',
            {{ first_origin('calculations') }}, risk,
            {{ readable('first_level') }}, {{ readable('last_level') }}
        ) as message,
        list(calculation_id) as calculation_ids
    from calculations
    where tmrel not between first_level and last_level
    group by risk, first_level, last_level
),

line_reaches_zero as (
    select
        {{ finding('warning', 'linear_risk_floor', "'relative_risk'") }},
        format(
            '{}: this linear risk of {} falls to 0 at an exposure of {}, and is held there for '
            || 'anyone beyond it. Consider a cap or bounds in risks.',
            {{ first_origin('calculations') }}, risk,
            {{ readable('arg_min(tmrel - 1 / slope, row_id)') }}
        ) as message,
        list(calculation_id) as calculation_ids
    from calculations
    where
        shape = 'linear' and case
            when slope < 0 and direction != 'protective'
                then tmrel - 1 / slope < least(upper_cap, exposure_max, 'infinity'::double)
            when slope > 0 and direction != 'harmful'
                then tmrel - 1 / slope > greatest(lower_cap, exposure_min, '-infinity'::double)
        end
    group by risk
)

{{ findings_from([
    'no_tmrel', 'no_side_left', 'past_curve', 'tmrel_past_curve', 'line_reaches_zero'
]) }}
