with subtotals as (
    select
        paths.series_id,
        cells.band_id,
        count(*) as cell_count,
        sum(cells.burden) as burden
    from {{ ref('int_placed_counts') }} as cells
    inner join {{ ref('int_series_paths') }} as paths on cells.series_id = paths.part_id
    group by paths.series_id, cells.band_id
)

select
    subtotals.series_id + subtotals.band_id as subtotal_id,
    subtotals.series_id,
    bands.*,  -- noqa: AM04
    subtotals.cell_count,
    subtotals.burden
from subtotals
inner join {{ ref('int_total_bands') }} as bands on subtotals.band_id = bands.band_id
order by subtotal_id
