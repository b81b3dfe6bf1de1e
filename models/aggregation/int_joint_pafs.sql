-- The joint PAF of a group of risks, within one cell:
--
--     joint PAF = 1 - (1 - PAF of the first risk) * (1 - PAF of the second) * ...
--
-- This is GBD's rule for independent risks; see "Joint risks and mediation" in docs/policy.md. A
-- risk that acts through another in its group is in int_group_members with the PAF of its direct
-- effect alone. A risk by itself is a group of one. Impact fractions combine in the same way.
with joint as (
    select
        summed_quantity_id,
        cell_id,
        endpoint,
        part_share,
        case
            -- The same value as below, but with every digit of a very small fraction.
            when count(*) = 1 then max(paf)
            else 1 - product(1 - paf)
        end as paf
    from {{ ref('int_group_members') }}
    group by summed_quantity_id, cell_id, endpoint, part, part_share
)

-- A cell is one part with all of its cases, unless a scenario changes its people differently.
select
    summed_quantity_id,
    cell_id,
    endpoint,
    sum(part_share * paf) as paf
from joint
group by summed_quantity_id, cell_id, endpoint
