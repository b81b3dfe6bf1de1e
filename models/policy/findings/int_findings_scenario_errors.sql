with sets as (
    select * from {{ ref('int_scenario_sets') }}
),

exposed as (
    select distinct
        risk_key,
        risk
    from {{ ref('int_input_sets') }}
    where input = 'exposure'
),

unknown_risks as (
    select
        {{ finding('error', 'scenario_risk_unknown', 'sets.input') }},
        format(
            '{}, column risk: ''{}'' has no exposure today for a scenario to change.{} Add it to '
            || 'exposure, or correct the name.',
            {{ first_origin('sets') }}, sets.risk,
            {{ did_you_mean(likely_name('sets.risk', 'exposed.risk')) }}
        ) as message
    from sets
    anti join exposed as same on sets.risk_key = same.risk_key
    left join exposed on true
    group by sets.input, sets.risk
),

faults as (
    select
        sets.*,
        coalesce(counterfactuals.problem, results.problem) as problem
    from {{ ref('int_counterfactuals') }} as counterfactuals
    left join {{ ref('int_counterfactual_continuous_pafs') }} as results
        on counterfactuals.counterfactual_id = results.calculation_id
    inner join sets
        on
            sets.set_id in (
                {{ new_set_ids('counterfactuals') }}
            )
    where coalesce(counterfactuals.problem, results.problem) != 'faulty_calculation'
),

unusable as (
    select
        {{ finding('error', 'scenario_unusable', "'scenarios'") }},
        format(
            '{}: the scenario ''{}'' cannot change {}. ',
            {{ first_origin('faults') }}, scenario, risk
        )
        || case problem
            when 'case_share_changed' then 'Its exposure is in shares of cases. Give prevalence.'
            when 'scenario_kind' then 'Give its exposure in the same form as today''s.'
            when 'move_of_levels' then 'A move is for categories. Use shift, scale, cap or floor.'
            when 'rule_for_categories' then 'Its exposure is in categories. Use move or move_share.'
            when 'scenario_ensemble' then 'It can be an ensemble only where today''s is one.'
            when 'floor_above_cap' then 'Its floor is above its cap. Swap or correct the two.'
            else
                'The mean relative risk is then infinite or undefined. Check the amount and its '
                || 'unit, or set a cap in risks.'
        end as message
    from faults
    group by scenario, risk, problem
),

only_direct as (
    select
        {{ finding('error', 'scenario_only_direct', "'scenarios'") }},
        format(
            '{}, column risk: the scenario ''{}'' cannot change {}. Every PAF that it reaches is '
            || 'given in direct_paf. Give exposure and relative_risk there, or remove it.',
            {{ first_origin('sets') }}, sets.scenario, {{ some_of('sets.risk') }}
        ) as message
    from sets
    inner join {{ ref('int_scenario_reach') }} as reach on sets.set_id = reach.set_id
    group by sets.scenario
    having bool_and(reach.is_direct)
),

moves as (
    select * from {{ ref('int_counterfactual_moves') }}
),

moves_too_large as (
    select
        {{ finding('error', 'move_too_large', "'scenarios'") }},
        format(
            '{}, column amount: {} of the population would leave ''{}'' of {}, which holds as '
            || 'few as {}. Move fewer, or limit the row to strata that have enough.',
            origin, {{ readable('arg_min(amount_in_all, available)') }}, category, risk,
            {{ readable('min(available)') }}
        ) as message
    from moves
    where amount_in_all > available + 1e-9 and not is_from_unknown
    group by origin, category, risk
),

unknown_categories as (
    select distinct
        {{ finding('error', 'move_category', "'scenarios'") }},
        format(
            '{}: ''{}'' is no category of {}. Name one from exposure or relative_risk; add the '
            || 'unexposed there if they are missing.',
            origin, if(is_from_unknown, category, to_category), risk
        ) as message
    from moves
    where is_from_unknown or (is_to_unknown and not (
        has_rest and regexp_matches(to_category, {{ unexposed_names() }})
    ))
)

{{ findings_from([
    'unknown_risks', 'unusable', 'only_direct', 'moves_too_large', 'unknown_categories'
]) }}
