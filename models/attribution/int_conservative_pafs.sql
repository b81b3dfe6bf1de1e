-- depends_on: {{ ref('int_gate') }}
with categorical as (
    {{ categorical_pafs(ref('int_calculation_categories'), 'conservative_value') }}
),

calculation_pafs as (
    select categorical.*  -- noqa: AM07
    from categorical
    semi join {{ ref('int_paf_calculations') }} as calculations
        on categorical.calculation_id = calculations.calculation_id and calculations.is_fitted
    union all by name
    select * from {{ ref('int_conservative_continuous_pafs') }}
)

select
    cell_id,
    risk_key,
    endpoint,
    paf
from ({{ cell_pafs('calculation_pafs', 'cell') }})
