with input_rows as (
    select * from {{ ref('stg_input_rows') }}
)

-- A risk that raises its mediator by 2 for each unit has the mediator's risk at half the increment.
select
    -- Fitted points are numbered above the inputs, and these below.
    -1000 - row_number() over (order by links.row_id, lent.row_id, loans.cause_key) as row_id,
    lent.origin || ', through ' || links.origin as origin,
    lent.input,
    links.risk_key,
    links.mediator_key,
    links.row_id as mediation_row_id,
    loans.cause_key,
    lent.cause_key as lent_cause_key,
    lent.endpoint,
    lent.location_key,
    lent.year,
    lent.sex,
    lent.age_start,
    lent.age_end,
    lent.kind,
    lent.increment / links.mediator_change as increment,
    lent.shape,
    lent.value,
    lent.lower,
    lent.upper,
    lent.se,
    lent.given_draws
from {{ ref('int_risk_loans') }} as loans
inner join input_rows as links on loans.mediation_row_id = links.row_id
inner join input_rows as lent on loans.lent_row_id = lent.row_id
