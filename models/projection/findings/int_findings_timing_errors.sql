with input_rows as (
    select * from {{ ref('stg_input_rows') }}
    where input in ('scenario_timing', 'lags', 'costs')
),

scenarios as (
    select distinct
        scenario_key,
        scenario
    from {{ ref('stg_input_rows') }}
    where input in ('scenarios', 'exposure') and scenario_key is not null
    union
    select
        scenario_key,
        scenario
    from {{ ref('int_scenario_sets') }}
),

unknown_scenarios as (
    select
        {{ finding('error', 'scenario_unknown', 'input_rows.input') }},
        format(
            '{}, column scenario: ''{}'' is no scenario.{} Add it to scenarios, or correct the '
            || 'name.', {{ first_origin('input_rows') }}, input_rows.scenario,
            {{ did_you_mean(likely_name('input_rows.scenario', 'scenarios.scenario')) }}
        ) as message
    from input_rows
    anti join scenarios as same on input_rows.scenario_key = same.scenario_key
    left join scenarios on true
    where input_rows.input != 'lags'
    group by input_rows.input, input_rows.scenario
),

untimed_costs as (
    select
        {{ finding('error', 'cost_without_timing', "'costs'") }},
        format(
            '{}, column scenario: ''{}'' has costs, but no years over which to weigh them against '
            || 'its effects. Give it a start_year in scenario_timing.',
            {{ first_origin('costs') }}, min(costs.scenario)
        ) as message
    from input_rows as costs
    semi join scenarios on costs.scenario_key = scenarios.scenario_key
    anti join input_rows as timing
        on timing.input = 'scenario_timing' and costs.scenario_key = timing.scenario_key
    where costs.input = 'costs'
    group by costs.scenario_key
),

falling_lags as (
    select
        {{ finding('error', 'lag_falls', "'lags'") }},
        format(
            '{}, column share: the lag of {} for {} falls from {} to {} at {:g} years. Give the '
            || 'share of the effect that is reached by then, and not what that year adds.',
            origin, risk, cause, lag(share) over by_years, share, years
        ) as message
    from input_rows
    where input = 'lags'
    window by_years as (partition by risk_key, cause_key order by years)
    qualify share < lag(share) over by_years
),

of_money as ({{ money_errors() }})

{{ findings_from(['unknown_scenarios', 'untimed_costs', 'falling_lags', 'of_money']) }}
