-- The attributable burden of one cell, as in section 2 of Vander Hoorn et al. (2004):
--
--     attributable = PAF * burden
--     attributable DALYs = attributable YLLs + attributable YLDs
--
-- int_served_counts says which PAF a count takes: that of mortality for deaths and YLLs, and that
-- of morbidity for the rest. A count with no PAF has no row.
with products as (
    select
        served.summed_quantity_id,
        served.count_id,
        pafs.paf * counts.burden as attributable,
        counts.burden as covered
    from {{ ref('int_served_counts') }} as served
    inner join {{ ref('int_joint_pafs') }} as pafs
        on
            served.summed_quantity_id = pafs.summed_quantity_id
            and served.cell_id = pafs.cell_id
            and served.endpoint = pafs.endpoint
    inner join {{ ref('int_burden_cells') }} as counts on served.count_id = counts.count_id
)

select
    summed_quantity_id,
    count_id,
    attributable,
    covered
from products
union all
select
    products.summed_quantity_id,
    dalys.count_id,
    sum(products.attributable) as attributable,
    sum(products.covered) as covered
from {{ ref('int_daly_components') }} as dalys
inner join products on dalys.part_id = products.count_id
group by products.summed_quantity_id, dalys.count_id
