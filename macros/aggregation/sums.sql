{#- The summaries of the draws of one kind of summed quantity, for totals. -#}
{% macro total_sums(kind) -%}
    select quantities.scenario_key, quantities.risk_key,
        sums.* exclude (handed_on, value_draws, location_year_id, cause_stratum_id)
    from {{ ref('int_draw_sums') }} as sums
    inner join {{ ref('int_summed_quantities') }} as quantities using (summed_quantity_id)
    where quantities.kind = '{{ kind }}' and sums.total_id is not null
{%- endmacro %}

{#- The central attributable burden of cells, of one kind. -#}
{% macro cell_results(kind) -%}
    select results.*, cells.cell_id, cells.measure, quantities.risk_key
    from {{ ref('int_attributable_counts') }} as results
    inner join {{ ref('int_summed_quantities') }} as quantities using (summed_quantity_id)
    inner join {{ ref('int_burden_cells') }} as cells using (count_id)
    where quantities.kind = '{{ kind }}'
{%- endmacro %}

{#- The central results of totals, each with its interval if it has draws. -#}
{% macro summed_results() -%}
    select
        results.*,
        {%- for end in ['lower', 'upper'] %}
        results.to_count * draws.{{ end }} as attributable_{{ end }},
        results.to_rate * draws.{{ end }} as attributable_rate_{{ end }},
        if(results.paf is null, null, draws.paf_{{ end }}) as paf_{{ end }}{{ ',' if loop.first }}
        {%- endfor %}
    from {{ ref('int_aggregated_pafs') }} as results
    left join {{ ref('int_draw_sums') }} as draws using (summed_quantity_id, total_id)
    where results.total_id {{ in_slice() }}
{%- endmacro %}

{#- Those of one kind, for each risk that they stand for. -#}
{% macro total_results(kind) -%}
    select quantities.scenario_key, quantities.risk_key, results.*
    from ({{ summed_results() }}) as results
    inner join {{ ref('int_summed_quantities') }} as quantities using (summed_quantity_id)
    where quantities.kind = '{{ kind }}'
{%- endmacro %}

{#- The ids of the summed quantities of some kinds. -#}
{% macro quantity_ids() -%}
    (select quantities.summed_quantity_id from {{ ref('int_summed_quantities') }} as quantities
    where quantities.kind in ('{{ varargs | join("', '") }}'))
{%- endmacro %}

{#- Each most detailed risk with each group that holds it, but for a group that is summed as that risk. -#}
{% macro risks_in_groups() -%}
    select distinct members.risk_key, members.summed_quantity_id as member_id, wholes.risk_key as group_key,
        wholes.summed_quantity_id as group_id
    from ({{ ancestors_of('risk') }}) as ancestors
    inner join {{ ref('int_summed_quantities') }} as members
        on ancestors.name_key = members.risk_key and members.kind = 'mean'
    inner join {{ ref('int_summed_quantities') }} as wholes
        on ancestors.ancestor_key = wholes.risk_key and wholes.kind = 'mean'
    where member_id != group_id and members.risk_key in (select risk_key from {{ ref('int_cell_pafs') }})
{%- endmacro %}
