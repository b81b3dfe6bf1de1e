select
    calculations.calculation_id,
    {{ draws_id('calculation', 'calculations.calculation_id') }} as draws_id,
    risk_values.value as paf,
    risk_values.value_draws as paf_draws,
    1 as mean_rr
from {{ ref('int_paf_calculations') }} as calculations
inner join {{ ref('int_risk_inputs') }} as direct on calculations.direct_set_id = direct.set_id
inner join {{ ref('int_risk_values') }} as risk_values on direct.row_id = risk_values.row_id
