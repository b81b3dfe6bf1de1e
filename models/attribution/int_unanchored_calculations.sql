with calculations as (
    select * from {{ ref('int_paf_calculations') }}
    where method = 'continuous' and problem is null and tmrel_set_id is null
),

-- As in GBD, DALYs weigh the causes. Without them, deaths do.
cells as (
    select * from {{ ref('int_burden_cells') }}
    qualify dense_rank() over (order by measure != 'dalys', {{ measure_rank('measure') }}) = 1
),

served as (
    select
        matches.calculation_id,
        cells.burden / count(*) over (partition by matches.cell_id, matches.risk_key) as burden
    from {{ ref('int_matches') }} as matches
    semi join calculations on matches.calculation_id = calculations.calculation_id
    inner join cells on matches.cell_id = cells.cell_id
    where
        cells.measure = 'dalys'
        or (matches.endpoint = 'mortality') = (cells.measure in ('deaths', 'ylls'))
),

burdens as (
    select
        calculation_id,
        fsum(burden) as burden
    from served
    group by calculation_id
)

select
    calculations.calculation_id,
    concat_ws(' ', curves.cause_key, curves.endpoint) as outcome,
    curves.sex,
    curves.age_start,
    curves.age_end,
    coalesce(burdens.burden, 0) as burden
from calculations
inner join {{ ref('int_input_sets') }} as curves on calculations.rr_set_id = curves.set_id
left join burdens on calculations.calculation_id = burdens.calculation_id
