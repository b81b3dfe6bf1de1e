-- By year, so that a measure added to one year leaves the shards of the others as they are.
with uses as (
    select
        year,
        measure_key,
        min(row_id) as row_id,
        arg_min(measure, row_id) as measure
    from {{ ref('stg_input_rows') }}
    where input = 'burden'
    group by year, measure_key
)

select
    year::integer as year,
    measure_key,
    arg_min(measure, row_id) over (partition by measure_key) as spelling
from uses
