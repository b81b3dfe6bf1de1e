with risk_values as not materialized (
    select * from {{ ref('int_risk_values') }}
)

select
    draws_id,
    rr_max as value,
    rr_max_draws as value_draws
from {{ ref('int_highest_risks') }}
union all
select
    curves.draws_id,
    {{ with_draws('value', 'coalesce({top.value}, 1) / coalesce({reference.value}, 1)') }}
from {{ ref('int_sev_curves') }} as curves
left join risk_values as top on curves.highest_row_id = top.row_id
left join risk_values as reference on curves.reference_row_id = reference.row_id
where curves.calculation_id = curves.standing_calculation_id and curves.sev_level is null
union all
select
    {{ draws_id('row', 'risk_values.row_id') }} as draws_id,
    risk_values.value,
    risk_values.value_draws
from risk_values
semi join {{ ref('int_prevalence_shares') }} as shares on risk_values.row_id = shares.row_id
