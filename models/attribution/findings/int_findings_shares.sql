with sets as (
    select * from {{ ref('int_input_sets') }}
),

with_scenarios as (
    select * from sets  -- noqa: AM07
    union all by name
    select * from {{ ref('int_scenario_sets') }}
),

calculations as (
    select
        matched.*,
        exposure.row_id,
        exposure.origin
    from {{ ref('int_paf_calculations') }} as matched
    inner join sets as exposure on matched.exposure_set_id = exposure.set_id
),

categories as (
    select * from {{ ref('int_calculation_categories') }}
),

by_calculation as (
    select
        calculations.calculation_id,
        calculations.risk,
        calculations.row_id,
        calculations.origin,
        sum(categories.prevalence) as total,
        count(categories.prevalence) as share_count,
        count(categories.prevalence * categories.rr) as matched_count,
        bool_or(categories.tmrel_row_id is not null) as has_named_reference,
        bool_or(coalesce(categories.rr, 1) = 1) as has_rr_of_one,
        len(calculations.exposure_set_ids) > 1 as is_blended,
        {{ some_of('case when categories.prevalence is not null then categories.category end') }}
            as exposed,
        {{ some_of('case when categories.rr is not null then categories.category end') }} as with_rr
    from calculations
    inner join categories on calculations.calculation_id = categories.calculation_id
    group by
        calculations.calculation_id, calculations.risk, calculations.row_id, calculations.origin,
        calculations.exposure_set_ids
),

populations as (
    select  -- noqa: AM07
        risk,
        row_id,
        origin,
        total,
        row_count as share_count
    from with_scenarios
    where input = 'exposure' and kind != 'mean'
    union
    select
        risk,
        row_id,
        origin,
        total,
        share_count
    from by_calculation
    where is_blended
),

too_many as (
    select
        {{ finding('error', 'shares_above_one', "'exposure'") }},
        format(
            '{}, column prevalence: the shares of {} in this stratum add to {}, which is more '
            || 'than 1. Give each category or level its own share; they must not overlap.',
            origin, risk, {{ readable('total') }}
        ) as message
    from populations
    where total > 1 + {{ share_rounding('share_count') }}
),

rescaled as (
    select
        {{ finding('info', 'shares_rescaled', "'exposure'") }},
        format(
            '{}: the shares of {} add to as much as {}. That is taken as rounding, and they '
            || 'are scaled to 1.',
            {{ first_origin('populations') }}, risk, {{ readable('max(total)', 6) }}
        ) as message
    from populations
    where total > 1 + 1e-9
    group by risk
),

rest_unexposed as (
    select
        {{ finding('info', 'rest_unexposed', "'exposure'") }},
        format(
            '{}: the shares of {} add to less than 1. The rest, up to {}, has RR 1.',
            {{ first_origin('populations') }}, risk, {{ readable('1 - min(total)') }}
        ) as message
    from populations
    where total < 1 - 1e-9
    group by risk
),

blended as (
    select
        {{ finding('warning', 'categories_blended', "'exposure'") }},
        format(
            '{}: this stratum lacks some categories of {}, and takes their shares from a coarser '
            || 'row. Give every category in each stratum if that is not meant.',
            {{ first_origin('by_calculation') }}, risk
        ) as message,
        list(calculation_id) as calculation_ids
    from by_calculation
    where is_blended
    group by risk
),

none_match as (
    select
        {{ finding('error', 'no_category_matches', "'exposure'") }},
        format(
            '{}, column category: no category of {} ({}) has a relative risk; relative_risk has '
            || '{}. Spell them alike.',
            {{ first_origin('by_calculation') }}, risk, exposed, with_rr
        ) as message
    from by_calculation
    where matched_count = 0
    group by risk, exposed, with_rr
),

no_reference as (
    select
        {{ finding('warning', 'no_reference_category', "'tmrel'") }},
        format(
            '{}: the categories of {} cover everyone and none has RR 1, so the PAF compares with a '
            || 'group that is not listed. Name the reference category in tmrel if it is one of '
            || 'them.', {{ first_origin('by_calculation') }}, risk
        ) as message,
        list(calculation_id) as calculation_ids
    from by_calculation
    where {{ is_whole_population('total') }} and not has_named_reference and not has_rr_of_one
    group by risk
)

{{ findings_from([
    'too_many', 'rescaled', 'rest_unexposed', 'blended', 'none_match', 'no_reference'
]) }}
