with factors as (
    select * exclude (value_draws) from {{ ref('int_sev_factors') }}
),

-- The mortality PAF serves, unless the cause has none.
by_cause as (
    select
        pafs.cell_id,
        pafs.risk_key,
        pafs.endpoint,
        pafs.paf as value,
        pafs.draws_id,
        factors.value as rr_max,
        factors.draws_id as rr_max_draws_id
    from {{ ref('int_cell_pafs') }} as pafs
    inner join {{ ref('int_cell_calculations') }} as cell_calculations
        on
            pafs.cell_id = cell_calculations.cell_id
            and pafs.risk_key = cell_calculations.risk_key
            and pafs.endpoint = cell_calculations.endpoint
    inner join {{ ref('int_sev_curves') }} as curves
        on cell_calculations.calculation_id = curves.calculation_id
    inner join factors on curves.draws_id = factors.draws_id
    anti join {{ ref('int_sev_methods') }} as by_prevalence
        on pafs.risk_key = by_prevalence.risk_key
    qualify row_number() over (
        partition by pafs.cell_id, pafs.risk_key
        order by
            pafs.endpoint desc, cell_calculations.weight desc, factors.value desc,
            cell_calculations.calculation_id asc
    ) = 1
)

select
    by_cause.*,
    cells.location_key,
    cells.year,
    cells.sex,
    cells.age,
    cells.age_start,
    cells.age_end
from by_cause
inner join {{ ref('int_cells') }} as cells on by_cause.cell_id = cells.cell_id
where
    not ends_with(cells.location, ' (remainder)') and not cells.is_age_remainder
    and not ends_with(cells.sex, ' (remainder)')
