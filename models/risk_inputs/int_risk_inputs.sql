with own as ({{ own_risk_inputs() }}),

input_rows as (
    select own.*  -- noqa: AM07
    from own
    anti join {{ ref('int_own_growth_risks') }} as reworked on own.row_id = reworked.row_id
    union all by name
    select * from {{ ref('int_borrowed_risks') }}
    union all by name
    -- Far above the stated and the fitted rows, and apart from each other.
    select * replace (1000000000000 + 2 * row_id as row_id)
    from {{ ref('int_estimated_exposure') }}
    union all by name
    select * replace (1000000000001 + 2 * dense_rank() over (order by row_id) as row_id)
    from {{ ref('int_nutrition_risks') }}
),

risks as ({{ names_of('risk') }})

select
    input_rows.row_id,
    input_rows.origin,
    input_rows.input,
    dense_rank() over (
        order by
            input_rows.input, input_rows.risk_key, input_rows.cause_key, input_rows.endpoint,
            input_rows.location_key, input_rows.year, input_rows.sex, input_rows.age_start,
            input_rows.age_end, input_rows.scenario_key, input_rows.change
    ) as set_id,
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
    input_rows.change,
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
    coalesce(
        input_rows.value, input_rows.weight, input_rows.amount,
        (input_rows.lower + input_rows.upper) / 2
    ) as value,
    input_rows.lower,
    input_rows.upper,
    input_rows.se,
    input_rows.given_draws,
    input_rows.conservative_rr,
    input_rows.conservative_rr is not null as is_fitted,
    input_rows.input = 'exposure' and input_rows.kind != 'mean' as is_share
from input_rows
inner join risks on input_rows.risk_key = risks.name_key
