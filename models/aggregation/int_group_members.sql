with risks as ({{ ancestors_of('risk') }}),

cells as (
    select distinct
        cell_id,
        location_year_id
    from {{ ref('int_placed_counts') }}
),

-- A group is built straight from its most detailed risks.
members as (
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
),

-- Where a group holds one of a risk's mediators, the risk enters without what passes through them.
mediated as (
    select distinct
        members.summed_quantity_id,
        links.cell_id,
        links.endpoint,
        links.risk_key
    from members
    inner join {{ ref('int_cell_mediators') }} as links
        on
            members.cell_id = links.cell_id
            and members.endpoint = links.endpoint
            and members.risk_key = links.mediator_key
)

select
    cells.location_year_id,
    members.summed_quantity_id,
    members.cell_id,
    members.endpoint,
    members.risk_key,
    members.fraction_id,
    members.is_repeat,
    if(mediated.risk_key is null, members.paf, members.unmediated) as paf,
    if(mediated.risk_key is null, members.draws_id, members.unmediated_draws_id) as draws_id,
    members.kind != 'conservative' as is_drawn,
    members.kind != 'scenario' as is_reported_by_cell
from members
inner join cells on members.cell_id = cells.cell_id
left join mediated
    on
        members.summed_quantity_id = mediated.summed_quantity_id
        and members.cell_id = mediated.cell_id
        and members.endpoint = mediated.endpoint
        and members.risk_key = mediated.risk_key
