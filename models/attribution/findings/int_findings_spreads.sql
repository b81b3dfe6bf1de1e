with risk_inputs as (
    select
        *,
        -- Pollution may be the same for all, but what differs by age or sex differs between people.
        distribution is null and scenario is null and not {{ is_by_age_or_sex() }} as is_plain
    from {{ ref('int_risk_inputs') }}
),

no_spread as (
    select
        case when is_plain then 'info' else 'warning' end as severity,
        input,
        'no_spread' as code,
        format(
            '{}: {} has a mean and no sd, so everyone is taken to be at the mean.{}',
            {{ first_origin('risk_inputs') }}, risk,
            if(is_plain, '', ' Add the sd between people, or 0 if there is none.')
        ) as message,
        list(row_id) as row_ids
    from risk_inputs
    where kind = 'mean' and family is null and sd is null
    group by input, risk, is_plain
),

spread_ignored as (
    select
        {{ finding('warning', 'sd_ignored', 'input') }},
        format(
            '{}, column sd: the mean of an exponential sets its spread, so the sd of {} is not '
            || 'used. Remove it, or choose gamma.',
            {{ first_origin('risk_inputs') }}, risk
        ) as message,
        list(row_id) as row_ids
    from risk_inputs
    where family = 'exponential' and sd != value
    group by input, risk
),

weights_rescaled as (
    select
        {{ finding('warning', 'weights_rescaled', 'input') }},
        format(
            '{}, column weight: the ensemble weights of {} add to {}, and are scaled to 1. Check '
            || 'that none is missing.',
            {{ first_origin('sets') }}, risk, {{ readable('arg_min(total, row_id)') }}
        ) as message,
        list(row_id) as row_ids
    from {{ ref('int_input_sets') }} as sets
    where input = 'ensemble_weights' and total > 0 and abs(total - 1) > 1e-4
    group by input, risk
)

{{ findings_from(['no_spread', 'spread_ignored', 'weights_rescaled']) }}
