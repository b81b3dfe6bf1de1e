with sets as (
    select * from {{ ref('int_scenario_sets') }}
),

counterfactuals as (
    select * from {{ ref('int_counterfactuals') }}
),

used as (
    select unnest([{{ new_set_ids('counterfactuals') }}]) as set_id
    from counterfactuals
),

direct as (
    select * from {{ ref('int_scenario_reach') }} where is_direct
),

direct_unchanged as (
    select
        {{ finding('warning', 'scenario_skips_direct_paf', "'scenarios'") }},
        format(
            '{}: the scenario ''{}'' leaves the burden of {} unchanged where direct_paf gives the '
            || 'PAF for {}, as no exposure lies behind it. The averted totals leave that burden '
            || 'out. To include it, give a relative risk in place of the PAF.',
            {{ first_origin('sets') }}, sets.scenario, {{ some_of('cells.cause') }}, sets.risk
        ) as message,
        list(cells.cell_id) as cell_ids
    from direct
    inner join sets on direct.set_id = sets.set_id
    inner join {{ ref('int_cells') }} as cells on direct.cell_id = cells.cell_id
    group by sets.scenario, sets.risk
),

unused as (
    select
        {{ finding('warning', 'scenario_unused', 'sets.input') }},
        format(
            '{}: this part of the scenario ''{}'' changes no cell that has a PAF for {}, or a more '
            || 'specific row wins. Check its place, year, sex and ages, or remove it.',
            {{ first_origin('sets') }}, sets.scenario, sets.risk
        ) as message,
        list(sets.row_id) as row_ids
    from sets
    anti join used on sets.set_id = used.set_id
    anti join direct on sets.set_id = direct.set_id
    group by sets.input, sets.scenario, sets.risk
),

stray_categories as (
    select
        {{ finding('warning', 'scenario_categories', 'sets.input') }},
        format(
            '{}: the scenario ''{}'' {} of {}: {}. Those people are taken to be at RR 1. List '
            || 'every category, spelt as in today''s exposure.',
            {{ first_origin('sets') }}, sets.scenario,
            if(categories.is_unknown, 'has unknown categories', 'leaves out categories'),
            sets.risk, {{ some_of('categories.category') }}
        ) as message,
        list(sets.row_id) as row_ids
    from {{ ref('int_counterfactual_categories') }} as categories
    inner join counterfactuals on categories.calculation_id = counterfactuals.counterfactual_id
    inner join sets on counterfactuals.new_exposure_id = sets.set_id
    where categories.is_unknown or categories.is_left_out
    group by sets.input, sets.scenario, sets.risk, categories.is_unknown
),

mixed as (
    select
        {{ finding('warning', 'exposure_mixed', "'scenarios'") }},
        format(
            'The scenario ''{}'' changes only part of some cells, or its parts differently ({}). '
            || 'Their cases are shared out {}, times the mean relative risk. Burden in the same '
            || 'ages and sexes would be more exact.',
            names.scenario, {{ some_of(cell_text('cells')) }},
            if(calculations.is_by_population, 'by population', 'evenly by age and sex')
        ) as message,
        list(cells.cell_id) as cell_ids
    from {{ ref('int_counterfactual_calculations') }} as calculations
    inner join {{ ref('int_cells') }} as cells on calculations.cell_id = cells.cell_id
    inner join sets as names on calculations.scenario_key = names.scenario_key
    where calculations.is_mixed
    group by names.scenario, calculations.is_by_population
),

no_burden as (
    select
        {{ finding('warning', 'scenario_without_burden', "'scenarios'") }},
        'Scenarios need a burden, and there is none, so scenario_impact is empty. For impact '
        || 'fractions alone, give each cause a burden of 1.' as message
    from sets
    where not exists (select 1 from {{ ref('int_burden_cells') }})
    having count(*) > 0
),

partly_listed as (
    select set_id
    from {{ ref('int_risk_inputs') }}
    where input = 'exposure' and is_share
    group by set_id
    having sum(value) < 1 - 1e-9
),

unlisted_people as (
    select
        {{ finding('warning', 'scenario_skips_unlisted', "'scenarios'") }},
        format(
            '{}: the scenario ''{}'' does not change the people whom the levels of {} leave out, '
            || 'who stay at RR 1. If it should, give them a level of their own.',
            {{ first_origin('sets') }}, sets.scenario, sets.risk
        ) as message,
        list(sets.row_id) as row_ids
    from counterfactuals
    inner join sets on sets.set_id in (counterfactuals.new_floor_id, counterfactuals.new_shift_id)
    semi join partly_listed on counterfactuals.exposure_set_id = partly_listed.set_id
    where sets.total > 0
    group by sets.scenario, sets.risk
),

shared_cases as (
    select
        {{ finding('warning', 'case_share_reused', "'exposure'") }},
        format(
            '{}: these shares of cases serve several causes ({}), though each cause has its own. '
            || 'Build one cause at a time, or give prevalence.',
            exposure.origin, {{ some_of('cells.cause') }}
        ) as message,
        list(cells.cell_id) as cell_ids
    from {{ ref('int_paf_calculations') }} as calculations
    inner join {{ ref('int_input_sets') }} as exposure
        on calculations.exposure_set_id = exposure.set_id
    inner join {{ ref('int_input_sets') }} as rr on calculations.rr_set_id = rr.set_id
    inner join {{ ref('int_cell_calculations') }} as served
        on calculations.calculation_id = served.calculation_id
    inner join {{ ref('int_cells') }} as cells on served.cell_id = cells.cell_id
    where calculations.is_case_share
    group by exposure.origin
    having count(distinct rr.cause_key) > 1
),

displaced as ({{ displaced_rules() }})

{{ findings_from([
    'direct_unchanged', 'unused', 'stray_categories', 'mixed', 'no_burden', 'unlisted_people',
    'shared_cases', 'displaced'
]) }}
