with cell_parts as (
    select
        cell_parts.scenario_key,
        cell_parts.mediation_id > 0 as is_unmediated,
        cell_parts.cell_id,
        cell_parts.risk_key,
        cell_parts.endpoint,
        counterfactuals.counterfactual_id as calculation_id,
        cell_parts.sex,
        cell_parts.age_start,
        cell_parts.age_end
    from {{ ref('int_counterfactual_cell_parts') }} as cell_parts
    inner join {{ ref('int_counterfactuals') }} as counterfactuals
        on {{ same_counterfactual('cell_parts', 'counterfactuals') }}
)

select *
from ({{ weighted_calculations('select * from cell_parts', ['scenario_key', 'is_unmediated']) }})
