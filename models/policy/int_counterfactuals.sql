{%- set new_ids = 'new_' ~ scenario_changes().split() | join('_id, new_') ~ '_id' -%}

with sets as (
    select * from {{ ref('int_scenario_sets') }}
),

cell_parts as (
    select * from {{ ref('int_counterfactual_cell_parts') }}
),

mixed as (
    select distinct set_id from {{ ref('int_categories_beside') }}
),

-- A scenario is compared with the same calculation unchanged, so that is a counterfactual too.
wanted as (
    select distinct  -- noqa: AM08
        calculation_id,
        mediation_id,
        {{ new_ids }}
    from cell_parts
    union by name
    select
        calculation_id,
        mediation_id
    from cell_parts
),

described as (
    select
        row_number() over (
            order by wanted.calculation_id, wanted.mediation_id, {{ new_ids }}
        ) as counterfactual_id,
        wanted.calculation_id,
        wanted.mediation_id,
        {%- for change in scenario_changes().split() %}
            wanted.new_{{ change }}_id,
        {%- endfor %}
        coalesce({{ new_ids }}) is not null as is_changed,
        scales.total as scale,
        shifts.total as shift,
        floors.total as floor,
        caps.total as ceiling,
        calculations.method,
        coalesce(wanted.new_exposure_id, calculations.exposure_set_id) as exposure_set_id,
        -- GBD's rule shrinks the relative risks as they are written, and so computes them afresh.
        wanted.mediation_id > 0 and settings.mediation_rule = 'gbd' as has_shrunk_inputs,
        -- The share of the excess risk that no mediator carries is applied once: to the inputs, or
        -- to each person's risk over that at the TMREL, which no way of writing the inputs changes.
        has_shrunk_inputs or calculations.method = 'direct' as is_shrunk_first,
        stated.row_id as direct_row_id,
        -- Shrunk relative risks get a set of their own, numbered below the others.
        case
            when not has_shrunk_inputs then calculations.rr_set_id
            else -dense_rank() over (order by calculations.rr_set_id, wanted.mediation_id)
        end as rr_set_id,
        case
            when exposures.is_ensemble is not false then calculations.weights_set_id
        end as weights_set_id,
        case
            when calculations.problem is not null then 'faulty_calculation'
            when not is_changed then null
            when calculations.is_case_share then 'case_share_changed'
            when (exposures.kind = 'category') != (calculations.method = 'categorical')
                then 'scenario_kind'
            when
                calculations.exposure_set_id in (select mixed.set_id from mixed)
                and wanted.new_exposure_id not in (select mixed.set_id from mixed)
                and wanted.new_exposure_id is not null
                then 'scenario_kind'
            when calculations.method != 'categorical' and wanted.new_move_id is not null
                then 'move_of_levels'
            when
                calculations.method = 'categorical'
                and coalesce(scale, shift, floor, ceiling) is not null
                then 'rule_for_categories'
            when exposures.is_ensemble and calculations.weights_set_id is null
                then 'scenario_ensemble'
            when floor > ceiling then 'floor_above_cap'
        end as problem
    from wanted
    cross join {{ ref('stg_settings') }} as settings
    inner join {{ ref('int_paf_calculations') }} as calculations
        on wanted.calculation_id = calculations.calculation_id
    left join {{ ref('int_risk_inputs') }} as stated on calculations.direct_set_id = stated.set_id
    {%- for change in scenario_changes().split() if change != 'move' %}
        left join sets as {{ change }}s on wanted.new_{{ change }}_id = {{ change }}s.set_id
    {%- endfor %}
)

select
    *,  -- noqa: AM04
    min(counterfactual_id) over (partition by calculation_id, rr_set_id, {{ new_ids }})
        as integrated_id,
    min(counterfactual_id) filter (where not is_changed)
        over (partition by calculation_id, mediation_id) as unchanged_id
from described
