{%- set stratum = 'risk_key, location_key, year, sex, age_start, age_end' -%}

with factors as (
    select * exclude (value_draws) from {{ ref('int_sev_factors') }}
),

-- The mortality PAF serves, unless the cause has none.
by_cause as (
    select
        pafs.cell_id,
        pafs.risk_key,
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
),

located as (
    select
        by_cause.* exclude (cell_id),  -- noqa: RF02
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
        and cells.sex != 'both (remainder)'
),

terms as (
    select  -- noqa: AM07
        *,
        1 / count(*) over (partition by {{ stratum }}) as weight
    from located
    union all by name
    select
        shares.* exclude (row_id, category, is_counted),  -- noqa: RF02
        factors.value,
        factors.draws_id,
        shares.is_counted::double as weight
    from {{ ref('int_prevalence_shares') }} as shares
    inner join factors on {{ draws_id('row', 'shares.row_id') }} = factors.draws_id
)

select
    dense_rank() over (order by {{ stratum }}) as sum_id,
    {{ stratum }},
    age,
    weight,
    value,
    draws_id,
    rr_max,
    rr_max_draws_id,
    {{ is_own('location_key') }} as is_own
from terms
