-- With no burden there are no groups of risks, and each risk has cells of its own.
with served as (
    select distinct
        matches.cell_id,
        matches.risk_key,
        matches.endpoint,
        cells.cause_key
    from {{ ref('int_matches') }} as matches
    inner join {{ ref('int_cells') }} as cells on matches.cell_id = cells.cell_id
    where matches.calculation_id is not null
)

select
    served.cell_id,
    served.risk_key,
    served.endpoint,
    links.mediator_key,
    links.mediation_id
from served
inner join {{ ref('int_mediation') }} as links on {{ same_pair('served', 'links') }}
semi join served as mediators
    on
        served.cell_id = mediators.cell_id
        and served.endpoint = mediators.endpoint
        and links.mediator_key = mediators.risk_key
