with own as ({{ own_risk_inputs() }}),

input_rows as (
    select own.*  -- noqa: AM07
    from own
    anti join {{ ref('int_own_growth_risks') }} as reworked on own.row_id = reworked.row_id
    union all by name
    select * from {{ ref('int_borrowed_risks') }}
    union all by name
    select
        row_id,
        origin,
        'relative_risk' as input,
        risk_key,
        cause_key,
        'morbidity' as endpoint,
        location_key,
        year,
        sex,
        age_start,
        age_end,
        kind,
        level,
        {{ share_as_relative_risk('value') }} as value,
        true as is_absolute
    from {{ ref('stg_input_rows') }}
    where input = 'absolute_risk'
    union all by name
    -- Far above the stated and the fitted rows, and apart from each other.
    select * replace (1000000000000 + 2 * row_id as row_id)
    from {{ ref('int_estimated_exposure') }}
    union all by name
    select * replace (1000000000001 + 2 * dense_rank() over (order by row_id) as row_id)
    from {{ ref('int_nutrition_risks') }}
),

risks as ({{ names_of('risk') }}),

numbered as (
    select
        * exclude (change),
        -- Both kinds of move are one rule, so that the more specific stratum wins between them.
        replace(change, 'move_share', 'move') as rule,
        change = 'move_share' is true as moves_a_share,
        dense_rank() over (
            order by
                input, risk_key, cause_key, endpoint, location_key, year, sex, age_start, age_end,
                scenario_key, rule
        ) as set_id
    from input_rows
),

sets as (
    select
        set_id,
        input,
        risk_key,
        cause_key,
        bool_or(kind = 'category') as has_categories,
        bool_or(kind != 'category') as has_amounts
    from numbered
    where input in ('exposure', 'relative_risk')
    group by set_id, input, risk_key, cause_key
),

-- Their categories stand beside a measured exposure or its curve, and are no set of their own.
mixed_sets as (
    select set_id
    from sets
    qualify has_categories and (has_amounts or (
        input = 'relative_risk'
        and bool_or(has_amounts) over (partition by input, risk_key, cause_key)
        and bool_or(has_categories and has_amounts) over (partition by risk_key)
    ))
)

select
    input_rows.row_id,
    input_rows.origin,
    input_rows.input,
    if(input_rows.kind = 'category', mixed_sets.set_id, null) as beside_set_id,
    if(beside_set_id is null, input_rows.set_id, null) as set_id,
    input_rows.risk_key,
    risks.name as risk,
    input_rows.cause_key,
    input_rows.endpoint,
    input_rows.location_key,
    input_rows.year::integer as year,
    input_rows.sex,
    input_rows.age_start,
    input_rows.age_end,
    input_rows.scenario_key,
    input_rows.scenario,
    input_rows.rule as change,
    input_rows.moves_a_share,
    input_rows.to_category_key,
    input_rows.to_category,
    input_rows.kind,
    coalesce(input_rows.share_of = 'cases', false) as is_case_share,
    input_rows.mediator_key,
    input_rows.category_key,
    input_rows.category,
    input_rows.level,
    input_rows.increment,
    case input_rows.kind
        when 'increment' then coalesce(input_rows.shape, 'log_linear')
        when 'curve' then 'curve'
    end as shape,
    -- A mean with no spread has no family, except the exponential, whose mean sets its spread.
    case
        when input_rows.kind = 'mean' and input_rows.sd > 0
            then coalesce(input_rows.distribution, 'normal')
        when input_rows.distribution = 'exponential' and input_rows.sd is null then 'exponential'
        else input_rows.family
    end as family,
    input_rows.distribution,
    input_rows.sd,
    coalesce(input_rows.value, input_rows.weight, (input_rows.lower + input_rows.upper) / 2)
        as value,
    input_rows.lower,
    input_rows.upper,
    input_rows.se,
    input_rows.given_draws,
    input_rows.conservative_rr,
    input_rows.conservative_rr is not null as is_fitted,
    input_rows.is_library is true as is_library,
    input_rows.library_cause_key,
    input_rows.is_absolute is true as is_absolute,
    input_rows.input = 'exposure' and input_rows.kind != 'mean' as is_share
from numbered as input_rows
inner join risks on input_rows.risk_key = risks.name_key
left join mixed_sets on input_rows.set_id = mixed_sets.set_id
