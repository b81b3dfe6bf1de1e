-- The numerators of equations 3 and 4 of Vander Hoorn et al. (2004):
--
--     attributable burden of a total = sum of the attributable burden of its cells
--
-- Places and causes are summed first, and then ages and sexes. The weight is 1, except in an
-- age-standardised total: see int_total_terms.
with contents as (
    select
        subtotal_id,
        unnest(count_ids) as count_id
    from {{ ref('int_age_sex_subtotals') }}
),

subtotals as (
    select
        cells.summed_quantity_id,
        contents.subtotal_id,
        sum(cells.attributable) as attributable,
        sum(cells.covered) as covered
    from {{ ref('int_attributable_counts') }} as cells
    inner join contents on cells.count_id = contents.count_id
    group by cells.summed_quantity_id, contents.subtotal_id
)

select
    subtotals.summed_quantity_id,
    terms.total_id,
    sum(terms.weight * subtotals.attributable) as attributable,
    sum(terms.weight * subtotals.covered) as covered
from subtotals
inner join {{ ref('int_total_terms') }} as terms on subtotals.subtotal_id = terms.subtotal_id
group by subtotals.summed_quantity_id, terms.total_id
