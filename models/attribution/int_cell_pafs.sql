-- depends_on: {{ ref('int_gate') }}
with calculation_pafs as not materialized (
    select * from {{ ref('int_categorical_paf_draws') }}  -- noqa: AM07
    union all by name
    select * from {{ ref('int_continuous_pafs') }}
    union all by name
    select * from {{ ref('int_direct_pafs') }}
)

select * from ({{ cell_pafs('calculation_pafs', 'cell') }})  -- noqa: AM04
