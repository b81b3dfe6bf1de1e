{#-
The identities read two CTEs: `totals`, by `total_id` and `risk`, and `cells`, by `count_id` and
`risk`. Each has `burden` and `attributable`, and beside each value its `_slack`: the rounding error
that it may carry. So one check serves the central values and the digests of the draws.
-#}

{#- Both from the marts. Groups of risks have cells only upstream of them. -#}
{% macro central_results() -%}
    {%- set values = 'results.burden, results.attributable, 1e-9 * results.burden as burden_slack, '
        ~ '1e-9 * abs(results.attributable) as attributable_slack' -%}
    totals as materialized (
        select known.total_id, {{ risk_number('results.risk') }}, results.paf, {{ values }}
        from {{ ref('aggregated_paf') }} as results
        inner join {{ ref('int_totals') }} as known on {{ same_keys('results', 'known', 'risk') }}
        where not known.is_standardised
    ),
    cells as materialized (
        select known.count_id, {{ risk_number('results.risk') }}, {{ values }}
        from {{ ref('attributable_burden') }} as results
        inner join {{ ref('int_burden_cells') }} as known on {{ same_keys('results', 'known', 'risk') }}
        union all
        select count_id, {{ risk_number('results.risk') }}, {{ values }}
        from ({{ cells_with_risks() }}) as results
        where not is_detailed
    )
{%- endmacro %}

{#- Both as digests of their draws, which int_draw_sums keeps in place of the draws. -#}
{% macro digested_results() -%}
    {%- for name, key, known, burden, results in [
        ('totals', 'total_id', 'int_totals', total_sums('burden'), total_sums('mean')),
        ('cells', 'count_id', 'int_burden_cells', cell_sums('burden'), cell_sums('mean')),
    ] %}
    {{ name }} as materialized (
        select
            known.{{ key }}, {{ risk_number('scope.risk') }}, results.paf_highest,
            burden.digest as burden, 1e-7 * burden.size as burden_slack,
            results.digest as attributable, 1e-7 * results.size as attributable_slack
        from {{ ref(known) }} as known
        inner join {{ ref('int_risk_scope') }} as scope
            on known.location = scope.location and {{ same_year('known', 'scope') }}
        inner join ({{ burden }}) as burden on known.{{ key }} = burden.{{ key }}
        left join ({{ results }}) as results
            on known.{{ key }} = results.{{ key }} and scope.risk_key = results.risk_key
        where known.age != 'Age-standardized' and burden.digest is not null
    ){{ ',' if loop.first }}
    {%- endfor %}
{%- endmacro %}

{#- Millions of rows join and group faster by a number than by a name. -#}
{% macro risk_number(name) -%}
    hash({{ name }}) as risk
{%- endmacro %}

{% macro cells_with_risks() -%}
    select cells.*, scope.risk, scope.is_detailed, results.attributable
    from {{ ref('int_burden_cells') }} as cells
    inner join {{ ref('int_risk_scope') }} as scope
        on cells.location = scope.location and {{ same_year('cells', 'scope') }}
    left join ({{ cell_results('mean') }}) as results
        on cells.count_id = results.count_id and scope.risk_key = results.risk_key
{%- endmacro %}
