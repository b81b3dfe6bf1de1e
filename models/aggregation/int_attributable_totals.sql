-- The numerators of equations 3 and 4 of Vander Hoorn et al. (2004):
--
--     attributable burden of a total = sum of the attributable burden of its cells
--
-- Places and causes are summed first, and then ages and sexes. The weight is 1, except in an
-- age-standardised total: see int_total_terms.
with subtotals as (
    select
        cells.summed_quantity_id,
        paths.series_id + placed.band_id as subtotal_id,
        sum(cells.attributable) as attributable,
        sum(cells.covered) as covered
    from {{ ref('int_attributable_counts') }} as cells
    inner join {{ ref('int_placed_counts') }} as placed on cells.count_id = placed.count_id
    inner join {{ ref('int_series_paths') }} as paths on placed.series_id = paths.part_id
    group by cells.summed_quantity_id, subtotal_id
)

select
    subtotals.summed_quantity_id,
    terms.total_id,
    sum(terms.weight * subtotals.attributable) as attributable,
    sum(terms.weight * subtotals.covered) as covered
from subtotals
inner join {{ ref('int_total_terms') }} as terms on subtotals.subtotal_id = terms.subtotal_id
group by subtotals.summed_quantity_id, terms.total_id
-- The marts read one range of totals at a time.
order by terms.total_id
