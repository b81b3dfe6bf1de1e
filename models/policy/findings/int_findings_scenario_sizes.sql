-- What a slip of unit or scale makes of a scenario. docs/warnings.md gives the thresholds.
with changes as (
    select
        sets.*,
        counterfactuals.calculation_id,
        impacts.paf as pif,
        today.mean_rr as mean_rr_today,
        impacts.mean_rr * (1 - impacts.paf) as mean_rr,
        today.mean,
        today.sd,
        today.tmrel,
        case sets.change
            when 'scale' then nullif(sets.total, 0) * today.mean
            when 'shift' then today.mean + sets.total
            -- A cap or a floor at the TMREL is the usual way to remove a risk.
            when 'cap' then if(sets.total < least(today.tmrel / 2, today.mean), sets.total, null)
            when 'floor'
                then if(sets.total > 2 * greatest(today.tmrel, today.mean), sets.total, null)
            when 'exposure' then if(sets.kind = 'mean' and sets.total != 0, sets.total, null)
        end as new_mean,
        sets.total = if(sets.change = 'scale', 1, 0) and sets.change in ('scale', 'shift', 'move')
            as is_neutral
    from {{ ref('int_counterfactuals') }} as counterfactuals
    inner join {{ ref('int_scenario_sets') }} as sets
        on sets.set_id in ({{ new_set_ids('counterfactuals') }})
    inner join {{ ref('int_counterfactual_pafs') }} as impacts
        on counterfactuals.counterfactual_id = impacts.calculation_id and impacts.is_impact
    inner join {{ ref('int_calculation_summaries') }} as today
        on counterfactuals.calculation_id = today.calculation_id
    where counterfactuals.mediation_id = 0
),

doubts as (
    select
        *,
        case
            when mean_rr_today is not null and pif < -1 then 'extreme_risk'
            when {{ is_extreme('mean_rr') }} and not {{ is_extreme('mean_rr_today') }}
                then 'extreme_risk'
            when change = 'scale' and total >= 5 then 'scenario_too_far'
            when bool_and(
                (abs(new_mean - mean) > 4 * sd or (new_mean < 0 and mean > 0 and tmrel >= 0))
                is true
            ) over same_rule then 'scenario_too_far'
            when
                input = 'scenarios' and not is_neutral and max(abs(pif)) over same_rule < 1e-9
                then 'scenario_changes_nothing'
        end as doubt
    from changes
    window same_rule as (partition by scenario_key, risk_key, change)
    qualify doubt is not null
),

sizes as (
    select
        'warning' as severity,
        input,
        doubt as code,
        format('{}: the scenario ''{}'' ', {{ first_origin('doubts') }}, scenario) || case doubt
            when 'extreme_risk'
                then format(
                    'takes the mean relative risk of {} from {} to {}.', risk,
                    {{ readable('arg_max(mean_rr_today, abs(pif))', 3) }},
                    {{ readable('arg_max(mean_rr, abs(pif))', 3) }}
                )
            when 'scenario_too_far'
                then format(
                    'takes the mean of {} from {} to {}, far from anyone''s exposure today.', risk,
                    {{ readable('arg_min(mean, (row_id, mean))') }},
                    {{ readable('arg_min(new_mean, (row_id, mean))') }}
                )
            else format('averts nothing, since it changes nobody''s risk from {}.', risk)
        end || ' Check the amount and its unit. A scale is a factor, so a cut of 10% is 0.9.'
            as message,
        list(calculation_id) as calculation_ids
    from doubts
    group by input, doubt, scenario, risk
)

{{ findings_from(['sizes']) }}
