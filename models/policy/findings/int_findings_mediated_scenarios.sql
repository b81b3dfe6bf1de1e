with risks as ({{ names_of('risk') }}),

changed as (
    select distinct
        scenario_key,
        cell_id,
        risk_key,
        endpoint
    from {{ ref('int_counterfactual_calculations') }}
    where scenario_key != ''
)

select distinct
    {{ finding('warning', 'scenario_mediated', "'scenarios'") }},
    format(
        'The scenario ''{0}'' changes both {1} and its mediator {2}. In groups of risks, the '
        || 'change in {2} stands for all that passes through it, in each cell that it touches. So '
        || 'it must include what the change in {1} brings about, or the joint impact is too low.',
        changed_risks.scenario, risks.name, mediators.name
    ) as message
from {{ ref('int_cell_mediators') }} as links
inner join changed
    on
        links.cell_id = changed.cell_id
        and links.risk_key = changed.risk_key
        and links.endpoint = changed.endpoint
semi join changed as through
    on
        changed.scenario_key = through.scenario_key
        and links.cell_id = through.cell_id
        and links.mediator_key = through.risk_key
inner join {{ ref('int_scenario_risks') }} as changed_risks
    on
        changed.scenario_key = changed_risks.scenario_key
        and changed.risk_key = changed_risks.risk_key
inner join risks on links.risk_key = risks.name_key
inner join risks as mediators on links.mediator_key = mediators.name_key
