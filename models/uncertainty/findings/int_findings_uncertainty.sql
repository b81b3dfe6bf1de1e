with settings as (
    select * from {{ ref('stg_settings') }}
),

uncertain as (
    select * from {{ ref('int_uncertain_values') }} where not is_fixed  -- noqa: AM07
    union all by name
    -- These are drawn where they are reworked.
    select
        row_id,
        origin,
        input,
        lower,
        given_draws,
        false as is_fitted
    from {{ ref('stg_input_rows') }}
    where
        coalesce(lower < upper, se > 0, given_draws is not null)
        and (
            input = 'birth_risks'
            or row_id in (select own.row_id from {{ ref('int_own_growth_risks') }} as own)
        )
),

draw_counts as (
    select
        case when len(uncertain.given_draws) < settings.draws then 'warning' else 'info' end
            as severity,
        uncertain.input,
        'draw_count' as code,
        format(
            '{}: there are {} draws and the build takes {}, so {}. Set the var draws to match.',
            {{ first_origin('uncertain') }}, len(uncertain.given_draws), settings.draws,
            case
                when len(uncertain.given_draws) < settings.draws then 'they are repeated in turn'
                else 'the later ones are not used'
            end
        ) as message,
        list(uncertain.row_id) as row_ids
    from uncertain
    inner join settings on len(uncertain.given_draws) != settings.draws and settings.draws > 0
    group by uncertain.input, len(uncertain.given_draws), settings.draws
),

se_of_rr as (
    select
        {{ finding('warning', 'se_of_rr', 'input') }},
        format(
            '{}, column se: it is read as the standard error of rr itself. If it is that of log '
            || 'rr, multiply it by rr, or give lower and upper.',
            {{ first_origin('uncertain') }}
        ) as message,
        list(row_id) as row_ids
    from uncertain
    where
        input in ('relative_risk', 'birth_risks')
        and lower is null and given_draws is null and not is_fitted
    group by input
),

whole_populations as (
    select uncertain.*
    from uncertain
    inner join {{ ref('int_input_sets') }} as sets on uncertain.share_set_id = sets.set_id
    where
        {{ is_whole_population('sets.total') }}
        and sets.row_count > 1
        and uncertain.given_draws is null
    qualify
        count(*) over (partition by sets.set_id) = sets.row_count
        and max(uncertain.readiness_to_yield) over (partition by sets.set_id) = 0
),

largest_share_yields as (
    select
        {{ finding('warning', 'uncertainty_unused', 'input') }},
        format(
            '{}: these shares cover everyone, so in each draw the largest takes what the others '
            || 'leave, and its own bounds are not used. Give draws to state them all.',
            {{ first_origin('whole_populations') }}
        ) as message,
        list(row_id) as row_ids
    from whole_populations
    group by input
),

certain_inputs as (
    select
        {{ finding('info', 'no_uncertainty', 'input') }},
        format(
            '{}: there are no bounds, se or draws, so the intervals leave out this value''s '
            || 'uncertainty.', {{ first_origin('records') }}
        ) as message
    from {{ ref('stg_input_rows') }} as records
    where
        input in ('burden', 'exposure', 'relative_risk', 'direct_paf', 'absolute_risk')
        and coalesce(lower, se, len(given_draws)) is null
        and not (input = 'relative_risk' and value = 1)
    group by input
)

{{ findings_from(['draw_counts', 'se_of_rr', 'largest_share_yields', 'certain_inputs']) }}
