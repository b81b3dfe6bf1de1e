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
        case
            when
                min(value) < 1
                then format('its lowest point, at {:g}', arg_min(level, (value, level)))
            else 'RR 1'
        end as reference,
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
        results.mean_rr,
        results.share_past_curve,
        tmrel.total as tmrel
    from {{ ref('int_paf_calculations') }} as matched
    inner join rr_sets on matched.rr_set_id = rr_sets.set_id
    inner join {{ ref('int_continuous_pafs') }} as results
        on matched.calculation_id = results.calculation_id
    left join {{ ref('int_input_sets') }} as tmrel on matched.tmrel_set_id = tmrel.set_id
    where results.problem is null
),

no_tmrel as (
    select
        -- A curve that never comes down to 1 is compared with an exposure that it does not show,
        -- and a fitted one is often lowest where it has the fewest data.
        case
            when bool_or(lowest_rr > 1 or (is_fitted and lowest_rr < 1)) then 'warning' else 'info'
        end as severity,
        'tmrel' as input,
        'curve_reference' as code,
        format(
            '{}: {} has no TMREL, so the reference of this curve is {}.',
            {{ first_origin('calculations') }}, risk, reference
        ) as message
    from calculations
    where tmrel_set_id is null
    group by risk, reference
),

no_side_left as (
    select
        {{ finding('warning', 'nothing_counts', "'tmrel'") }},
        format(
            '{}: {} is {} and has no TMREL, so the reference is this curve''s lowest point, at its '
            || 'far end. No exposure counts, and the PAF is 0. Give a TMREL.',
            {{ first_origin('calculations') }}, risk, direction
        ) as message
    from calculations
    where
        tmrel_set_id is null
        and lowest_point
        = case direction when 'harmful' then last_level when 'protective' then first_level end
    group by risk, direction
),

past_curve as (
    select
        case when max(share_past_curve) > 0.01 then 'warning' else 'info' end as severity,
        'relative_risk' as input,
        'past_curve' as code,
        format(
            '{}: up to {:.3g}% of people are exposed to {} beyond the ends of its curve ({:g} to '
            || '{:g}), where the risk is held flat. Extend the curve, or check the units.',
            {{ first_origin('calculations') }}, 100 * max(share_past_curve),
            risk, first_level, last_level
        ) as message
    from calculations
    where share_past_curve > 1e-6
    group by risk, first_level, last_level
),

tmrel_past_curve as (
    select
        {{ finding('warning', 'past_curve', "'tmrel'") }},
        format(
            '{}: the TMREL of {} lies beyond the ends of its curve ({:g} to {:g}), where the risk '
            || 'is held flat. Add the curve''s point at the TMREL.',
            {{ first_origin('calculations') }}, risk, first_level, last_level
        ) as message
    from calculations
    where tmrel not between first_level and last_level
    group by risk, first_level, last_level
),

extrapolated as (
    select
        {{ finding('warning', 'extreme_risk', "'relative_risk'") }},
        format(
            '{}: extended over the whole exposure to {}, this gives a mean relative risk of '
            || '{:.3g}. Check that increment, exposure and TMREL use one unit, and consider a cap '
            || 'in risks.',
            {{ first_origin('calculations') }}, risk, arg_max(mean_rr, abs(ln(mean_rr)))
        ) as message
    from calculations
    where shape != 'curve' and mean_rr not between 0.1 and 20
    group by risk
),

line_reaches_zero as (
    select
        {{ finding('warning', 'linear_risk_floor', "'relative_risk'") }},
        format(
            '{}: this linear risk of {} falls to 0 at an exposure of {:g}, and is held there for '
            || 'anyone beyond it. Consider a cap or bounds in risks.',
            {{ first_origin('calculations') }}, risk, arg_min(tmrel - 1 / slope, row_id)
        ) as message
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
    'no_tmrel', 'no_side_left', 'past_curve', 'tmrel_past_curve',
    'extrapolated', 'line_reaches_zero'
]) }}
