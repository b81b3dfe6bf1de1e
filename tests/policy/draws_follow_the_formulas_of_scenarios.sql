select
    coalesce(central.calculation_id, drawn.calculation_id) as calculation_id,
    coalesce(central.is_impact, drawn.is_impact) as is_impact
from {{ ref('int_counterfactual_pafs') }} as central
full join {{ ref('int_counterfactual_draws') }} as drawn
    on central.calculation_id = drawn.calculation_id and central.is_impact = drawn.is_impact
where
    (central.calculation_id is null) != (drawn.calculation_id is null)
    or {{ differs_beyond_rounding('central.paf', 'drawn.own_paf') }}
