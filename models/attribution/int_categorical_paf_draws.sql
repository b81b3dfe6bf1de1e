with drawn as ({{ categorical_pafs('select * from ' ~ ref('int_risk_values')) }})

select
    central.calculation_id,
    {{ draws_id('calculation', 'central.calculation_id') }} as draws_id,
    central.paf,
    drawn.paf_draws,
    central.mean_rr,
    drawn.mean_rr_draws
from {{ ref('int_categorical_pafs') }} as central
inner join drawn on central.calculation_id = drawn.calculation_id
