with calculations as (
    select * from {{ ref('int_paf_calculations') }}
    where method = 'continuous' and problem is null and tmrel_set_id is null and not is_absolute
),

-- A cause with only one part of DALYs is weighed by that part.
cells as (
    select
        *,
        if(measure in ('ylls', 'ylds'), 'dalys', measure) as weighed_by
    from {{ ref('int_burden_cells') }}
    qualify
        measure not in ('ylls', 'ylds')
        or not bool_or(measure = 'dalys') over (partition by location_key, year, cause_key)
),

served as (
    select
        matches.calculation_id,
        matches.risk_key,
        cells.weighed_by,
        (cells.location_key, cells.year, cells.cause_key) as place_and_cause,
        cells.burden / count(*) over (partition by matches.cell_id, matches.risk_key) as burden
    from {{ ref('int_matches') }} as matches
    semi join calculations on matches.calculation_id = calculations.calculation_id
    inner join cells on matches.cell_id = cells.cell_id
    where
        cells.measure = 'dalys'
        or (matches.endpoint = 'mortality') = (cells.measure in ('deaths', 'ylls'))
),

-- As in GBD, DALYs weigh the causes, unless another measure is given for more of them.
measures as (
    select
        risk_key,
        weighed_by,
        count(distinct place_and_cause) as weighed_count
    from served
    group by risk_key, weighed_by
    qualify row_number() over (
        partition by risk_key
        order by weighed_count desc, weighed_by != 'dalys' asc, {{ measure_rank('weighed_by') }} asc
    ) = 1
),

burdens as (
    select
        served.calculation_id,
        fsum(served.burden) as burden
    from served
    semi join measures using (risk_key, weighed_by)
    group by served.calculation_id
),

reach as (
    select
        risk_key,
        count(distinct place_and_cause) as served_count
    from served
    group by risk_key
)

select
    calculations.calculation_id,
    concat_ws(' ', curves.cause_key, curves.endpoint) as outcome,
    curves.sex,
    curves.age_start,
    curves.age_end,
    coalesce(burdens.burden, 0) as burden,
    measures.weighed_by,
    measures.weighed_count < reach.served_count as is_some_unweighed
from calculations
inner join {{ ref('int_input_sets') }} as curves on calculations.rr_set_id = curves.set_id
left join burdens on calculations.calculation_id = burdens.calculation_id
left join measures on calculations.risk_key = measures.risk_key
left join reach on calculations.risk_key = reach.risk_key
