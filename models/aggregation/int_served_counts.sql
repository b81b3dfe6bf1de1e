with members as (
    select * from {{ ref('int_group_members') }}
),

by_risk as (
    select
        summed_quantity_id,
        cell_id,
        count(*) = 2 and max(paf) - min(paf) < 1e-12 as is_shared
    from members
    group by summed_quantity_id, cell_id, part, risk_key
),

differing as (
    select distinct
        by_risk.summed_quantity_id,
        by_risk.cell_id,
        quantities.kind
    from by_risk
    inner join {{ ref('int_summed_quantities') }} as quantities
        on by_risk.summed_quantity_id = quantities.summed_quantity_id
    where quantities.is_summed and not by_risk.is_shared
),

fractions as (
    select distinct
        members.summed_quantity_id,
        members.cell_id,
        members.endpoint,
        members.fraction_id,
        differing.cell_id is null as is_shared
    from members
    left join differing
        on
            members.summed_quantity_id = differing.summed_quantity_id
            and members.cell_id = differing.cell_id
    union all
    -- One risk's share depends on all the others.
    select
        shares.summed_quantity_id,
        shares.cell_id,
        shares.endpoint,
        shares.fraction_id,
        shares.cell_id not in (
            select differing.cell_id from differing where differing.kind = 'mean'
        ) as is_shared
    from {{ ref('int_share_inputs') }} as shares
)

select
    cells.location_year_id,
    fractions.summed_quantity_id,
    cells.cause_stratum_id,
    cells.count_id,
    cells.cell_id,
    fractions.endpoint,
    fractions.fraction_id
from fractions
inner join {{ ref('int_placed_counts') }} as cells
    on
        fractions.cell_id = cells.cell_id
        and fractions.endpoint
        = if(cells.measure in ('deaths', 'ylls', 'dalys'), 'mortality', 'morbidity')
-- DALYs given alone have a PAF only where both endpoints have the same one.
where cells.measure != 'dalys' or (not cells.is_sum_of_ylls_and_ylds and fractions.is_shared)
