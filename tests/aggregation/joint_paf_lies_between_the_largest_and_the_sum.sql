with ancestors as ({{ ancestors_of('risk') }}),

results as (
    select * from ({{ cell_results('mean') }}) where measure != 'dalys'
),

-- That rule takes off more than a mediator has room for, and a warning says where.
by_gbds_rule as (
    select flows.cell_id
    from {{ ref('int_mediated_flows') }} as flows
    cross join {{ ref('stg_settings') }} as settings
    where settings.mediation_rule = 'gbd' and flows.room < 1
),

limits as (
    select
        results.cell_id,
        results.measure,
        ancestors.ancestor_key as risk_key,
        max(results.attributable) as largest,
        sum(results.attributable) as total
    from results
    inner join ancestors on results.risk_key = ancestors.name_key
    semi join {{ ref('int_cell_pafs') }} as detailed on results.risk_key = detailed.risk_key
    anti join by_gbds_rule on results.cell_id = by_gbds_rule.cell_id
    group by results.cell_id, results.measure, ancestors.ancestor_key
    having min(results.attributable) >= 0
)

select limits.*
from limits
inner join results as joint
    on
        limits.cell_id = joint.cell_id
        and limits.measure = joint.measure
        and limits.risk_key = joint.risk_key
where
    joint.attributable < limits.largest - 1e-9 * joint.covered
    or joint.attributable > limits.total + 1e-9 * joint.covered
