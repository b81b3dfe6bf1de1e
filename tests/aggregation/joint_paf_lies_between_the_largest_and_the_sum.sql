with ancestors as ({{ ancestors_of('risk') }}),

results as (
    select * from ({{ cell_results('mean') }}) where measure != 'dalys'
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
    anti join {{ ref('int_cell_mediators') }} as mediated on results.cell_id = mediated.cell_id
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
