{#-
Each cell's PAF, from those of its calculations in the relation `calculation_pafs`. A cell with one calculation points to
that calculation's draws, and only a mixed one has its own, under ids of the kind `source`.
-#}
{% macro cell_pafs(calculation_pafs, source, cell_calculations=none, keys=[]) -%}
    {%- set cell = (keys + ['cell_id', 'risk_key', 'endpoint']) | join(', ') -%}
    with cell_calculations as not materialized (
        select * from {{ cell_calculations or ref('int_cell_calculations') }} inner join {{ calculation_pafs }} using (calculation_id)
    ),
    -- Mixing the exposures of a cell's cell parts is the same as weighting their PAFs by their cases,
    -- which go with people times mean relative risk.
    cell_part_cases as (
        select
            {{ cell }}, mix_id,
            {{ with_draws('cases', 'weight * {mean_rr}') }},
            {{ with_draws('caused', 'weight * {mean_rr} * {paf}') }}
        from cell_calculations
        where is_mixed
    ),
    cell_cases as (
        select
            {{ cell }}, mix_id,
            {{ sum_with_draws('cases', 'cell_part_cases.cases') }},
            {{ sum_with_draws('caused', 'cell_part_cases.caused') }}
        from cell_part_cases
        group by {{ cell }}, mix_id
    )
    select {{ cell }}, draws_id, paf, null::float[] as paf_draws from cell_calculations where not is_mixed
    union all
    select {{ cell }}, {{ draws_id(source, 'mix_id') }}, {{ with_draws('paf', '{caused} / {cases}') }}
    from cell_cases
{%- endmacro %}
