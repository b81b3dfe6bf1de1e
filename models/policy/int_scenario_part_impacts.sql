{%- set cell = 'scenario_key, cell_id, endpoint' -%}

with changes as (
    select
        cell_parts.*,
        counterfactuals.counterfactual_id,
        counterfactuals.is_changed
    from {{ ref('int_counterfactual_cell_parts') }} as cell_parts
    inner join {{ ref('int_counterfactuals') }} as counterfactuals
        on {{ same_counterfactual('cell_parts', 'counterfactuals') }}
    where cell_parts.scenario_key != ''
),

-- The impact fractions of whole cells multiply only if the risks are changed for the same people.
divisions as (
    select
        changes.scenario_key,
        changes.cell_id,
        changes.endpoint,
        {{ cuts_of('cells', 'changes') }}
    from changes
    inner join {{ ref('int_cells') }} as cells on changes.cell_id = cells.cell_id
    group by changes.scenario_key, changes.cell_id, changes.endpoint, cells.sex
    having count(distinct changes.risk_key) > 1 and not bool_and(changes.is_changed)
),

parts as (
    select
        *,
        '' as risk_key,
        row_number() over (partition by {{ cell }} order by sex, age_start) as calculation_id
    from ({{ cell_parts_of('divisions') }})
),

people as ({{ weighted_calculations('select * from parts', ['scenario_key']) }}),

impacts as (
    select
        changes.* exclude (calculation_id),  -- noqa: RF02
        parts.calculation_id as part,
        results.paf,
        results.draws_id,
        results.mean_rr
    from parts
    inner join changes using ({{ cell }})
    inner join {{ ref('int_counterfactual_pafs') }} as results
        on changes.counterfactual_id = results.calculation_id and results.is_impact
    where {{ stratum_contains('changes', 'parts') }}
),

-- A part's cases go with its people, times their mean relative risks.
cases as (
    select
        {{ cell }},
        impacts.part,
        min(people.weight) * product(impacts.mean_rr) as cases
    from impacts
    inner join people using ({{ cell }})
    where impacts.part = people.calculation_id and impacts.mediation_id = 0
    group by {{ cell }}, impacts.part
),

shares as (
    select
        *,
        cases / sum(cases) over (partition by {{ cell }}) as part_share
    from cases
)

select
    {{ cell }},
    impacts.risk_key,
    impacts.mediation_id > 0 as is_unmediated,
    part,
    shares.part_share,
    impacts.paf,
    impacts.draws_id
from impacts
inner join shares using ({{ cell }}, part)
where impacts.is_changed
