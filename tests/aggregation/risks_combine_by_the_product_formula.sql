with members as ({{ risks_in_groups() }}),

cells as (
    select
        members.*,
        results.count_id,
        results.attributable,
        counts.cell_id,
        counts.measure,
        counts.burden
    from {{ ref('int_attributable_counts') }} as results
    inner join members on results.summed_quantity_id = members.member_id
    inner join {{ ref('int_burden_cells') }} as counts on results.count_id = counts.count_id
),

ancestors as ({{ ancestors_of('risk') }}),

-- In a group that holds one of its mediators, a risk enters with its unmediated PAF.
mediated as (
    select
        links.cell_id,
        links.risk_key,
        links.endpoint,
        ancestors.ancestor_key,
        unmediated.paf,
        sum(links.room) < 1 and settings.mediation_rule != 'gbd' as is_held
    from {{ ref('int_mediated_flows') }} as links
    cross join {{ ref('stg_settings') }} as settings
    inner join ancestors on links.mediator_key = ancestors.name_key
    inner join {{ ref('int_counterfactual_cell_pafs') }} as unmediated
        on
            unmediated.scenario_key = ''
            and links.cell_id = unmediated.cell_id
            and links.risk_key = unmediated.risk_key
            and links.endpoint = unmediated.endpoint
    where links.kind = 'mean'
    group by
        links.cell_id, links.risk_key, links.endpoint, ancestors.ancestor_key, unmediated.paf,
        settings.mediation_rule
),

expected as (
    select
        cells.count_id,
        cells.group_key,
        cells.group_id,
        cells.burden * (1 - product(1 - coalesce(mediated.paf, cells.attributable / cells.burden)))
            as attributable,
        -- Where its mediators lack the room, it keeps some of the rest, or at most all.
        cells.burden * (1 - product(1 - greatest(
            if(mediated.is_held is false, null, cells.attributable / cells.burden), mediated.paf
        ))) as most,
        1e-9 * (cells.burden + sum(abs(cells.attributable))) as slack
    from cells
    left join mediated
        on
            cells.cell_id = mediated.cell_id
            and cells.risk_key = mediated.risk_key
            and cells.group_key = mediated.ancestor_key
            and (mediated.endpoint = 'mortality') = (cells.measure in ('deaths', 'ylls'))
    where cells.measure != 'dalys' and cells.burden > 0
    group by cells.count_id, cells.group_key, cells.group_id, cells.burden
)

select expected.*
from expected
left join {{ ref('int_attributable_counts') }} as joint
    on expected.count_id = joint.count_id and expected.group_id = joint.summed_quantity_id
where (
    joint.attributable between expected.attributable - expected.slack
    and expected.most + expected.slack
) is not true
