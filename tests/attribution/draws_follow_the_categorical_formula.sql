with drawn as (
    {{ categorical_pafs(
        'select row_id, value, null::float[] as value_draws from ' ~ ref('int_risk_values')
    ) }}
)

select coalesce(central.calculation_id, drawn.calculation_id) as calculation_id
from {{ ref('int_categorical_pafs') }} as central
full join drawn on central.calculation_id = drawn.calculation_id
where
    (central.calculation_id is null) != (drawn.calculation_id is null)
    -- A PAF that is not finite is an error in the inputs, which the gate explains.
    or (isfinite(drawn.paf) and abs(central.paf - drawn.paf) > 1e-9 * abs(drawn.paf) + 1e-12)
