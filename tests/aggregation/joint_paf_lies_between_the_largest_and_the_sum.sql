with members as ({{ risks_in_groups() }}),

-- That rule takes off more than a mediator has room for, and a warning says where.
by_gbds_rule as (
    select flows.cell_id
    from {{ ref('int_mediated_flows') }} as flows
    cross join {{ ref('stg_settings') }} as settings
    where settings.mediation_rule = 'gbd' and flows.room < 1
),

limits as (
    select
        results.count_id,
        members.group_key,
        members.group_id,
        max(results.attributable) as largest,
        sum(results.attributable) as total
    from {{ ref('int_attributable_counts') }} as results
    inner join members on results.summed_quantity_id = members.member_id
    group by results.count_id, members.group_key, members.group_id
    having min(results.attributable) >= 0
)

select limits.*
from limits
inner join {{ ref('int_attributable_counts') }} as joint
    on limits.count_id = joint.count_id and limits.group_id = joint.summed_quantity_id
inner join {{ ref('int_burden_cells') }} as cells on limits.count_id = cells.count_id
anti join by_gbds_rule on cells.cell_id = by_gbds_rule.cell_id
where
    cells.measure != 'dalys'
    and (
        joint.attributable < limits.largest - 1e-9 * joint.covered
        or joint.attributable > limits.total + 1e-9 * joint.covered
    )
