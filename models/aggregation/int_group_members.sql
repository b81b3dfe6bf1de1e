with risks as ({{ ancestors_of('risk') }}),

cells as (
    select distinct
        cell_id,
        location_year_id
    from {{ ref('int_placed_counts') }}
),

-- A group is built straight from its most detailed risks.
offered as (
    select
        quantities.summed_quantity_id,
        fractions.*
    from {{ ref('int_cell_fractions') }} as fractions
    inner join risks on fractions.risk_key = risks.name_key
    inner join {{ ref('int_summed_quantities') }} as quantities
        on
            fractions.kind = quantities.kind
            and fractions.scenario_key = quantities.scenario_key
            and risks.ancestor_key = quantities.risk_key
    where quantities.is_summed
),

-- Risks that a scenario changes for different people in a cell are combined part by part.
divided as (
    select
        summed_quantity_id,
        cell_id,
        endpoint
    from offered
    where part > 0
    group by summed_quantity_id, cell_id, endpoint
    having count(distinct risk_key) > 1
),

members as (
    select offered.*
    from offered
    left join divided using (summed_quantity_id, cell_id, endpoint)
    where (offered.part > 0) = (divided.cell_id is not null)
),

-- Where a group holds one of a risk's mediators, the risk enters without what passes through them.
mediated as (
    select
        members.summed_quantity_id,
        cell_id,
        endpoint,
        part,
        flows.risk_key,
        if(settings.mediation_rule = 'gbd', null, list(flows.load_id)) as load_ids,
        if(settings.mediation_rule = 'gbd', 1, sum(flows.room)) as carried
    from members
    inner join {{ ref('int_mediated_flows') }} as flows
        using (kind, scenario_key, cell_id, endpoint, part)
    cross join {{ ref('stg_settings') }} as settings
    where members.risk_key = flows.mediator_key
    group by
        members.summed_quantity_id, cell_id, endpoint, part, flows.risk_key, settings.mediation_rule
)

select
    cells.location_year_id,
    summed_quantity_id,
    cell_id,
    endpoint,
    risk_key,
    members.fraction_id,
    members.is_repeat,
    part,
    members.part_share,
    case
        when mediated.carried is null then members.paf
        when mediated.carried >= 1 or members.unmediated >= members.paf then members.unmediated
        -- Its mediators have room for only a share of that, and the rest stays with the risk.
        else
            1 - pow(1 - members.unmediated, mediated.carried)
            * pow(1 - members.paf, 1 - mediated.carried)
    end as paf,
    if(mediated.carried is null, members.paf, members.unmediated) as least_paf,
    if(mediated.carried is null, members.draws_id, members.unmediated_draws_id) as draws_id,
    members.paf as whole_paf,
    members.draws_id as whole_draws_id,
    mediated.load_ids,
    members.kind != 'conservative' as is_drawn,
    members.kind not in ('scenario', 'separate') as is_reported_by_cell
from members
inner join cells using (cell_id)
left join mediated using (summed_quantity_id, cell_id, endpoint, part, risk_key)
