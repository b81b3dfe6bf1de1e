with cells as not materialized (
    select * from {{ ref('int_burden_cells') }}
),

strata as (
    select
        measure,
        cause,
        sex,
        age,
        age_start,
        age_end
    from cells
    group by measure, cause, sex, age, age_start, age_end
),

cause_strata as (
    select
        strata.*,
        bands.band_id,
        row_number() over (order by strata.measure, strata.cause, bands.band_id)
            as cause_stratum_id
    from strata
    inner join {{ ref('int_total_bands') }} as bands on {{ same_band('strata', 'bands') }}
),

series as ({{ placed_series() }})

select
    series.location_year_id,
    cause_strata.cause_stratum_id,
    series.series_id,
    cause_strata.band_id,
    cells.count_id,
    cells.cell_id,
    cells.measure,
    cells.burden,
    if(cells.is_sum_of_ylls_and_ylds, 0, cells.own_draws_id) as draws_id,
    cells.is_sum_of_ylls_and_ylds
from cells
inner join series on {{ same_series('cells', 'series') }}
inner join cause_strata
    on
        cells.measure = cause_strata.measure
        and cells.cause = cause_strata.cause
        and {{ same_band('cells', 'cause_strata') }}
