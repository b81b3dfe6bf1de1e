with others as (
    select
        calculation_id,
        paf
    from ({{ categorical_pafs(ref('int_calculation_categories')) }})
    union all
    select
        calculation_id,
        own_paf as paf
    from {{ ref('int_categorical_paf_draws') }}
)

select coalesce(central.calculation_id, others.calculation_id) as calculation_id
from {{ ref('int_categorical_pafs') }} as central
full join others on central.calculation_id = others.calculation_id
where
    (central.calculation_id is null) != (others.calculation_id is null)
    or {{ differs_beyond_rounding('central.paf', 'others.paf') }}
