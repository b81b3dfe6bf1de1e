{#-
A mart of totals can have tens of millions of rows, so it is a view of a table in the stored schema.
Its `meta` says which columns are `lists` there, so that risks with the same result, or with none,
share one row, and which further columns are `hidden` there. If it `shares_rows_with` another mart,
it also has those of that mart's rows that name a `sole_risk`. A build writes the table next_<mart>,
and moves it into place by renaming it.
-#}
{% macro stored_schema() -%}
    "{{ riskburden.kept_table('build_status').schema }}_stored"
{%- endmacro %}

{#- What a model or test reads in place of ref(mart), when it needs no row for each risk. -#}
{% macro stored_rows(mart) -%}
    {%- set node = graph.nodes['model.riskburden.' ~ mart.identifier] if execute and not is_linting -%}
    {{- riskburden.rows_in(node, 'next_') if node and node.config.meta.get('stored') else mart -}}
{%- endmacro %}

{% macro next_table(node) -%}
    {{ riskburden.stored_schema() }}.next_{{ node.alias }}
{%- endmacro %}

{% macro rows_in(node, prefix) -%}
    {%- set stored, start = node.config.meta.stored, riskburden.stored_schema() ~ '.' ~ prefix -%}
    {%- if 'shares_rows_with' not in stored -%}
        {{ return(start ~ node.alias) }}
    {%- endif -%}
    (from {{ start }}{{ node.alias }} union all select
    {%- for name in node.columns | list + stored.hidden | list %}
        {{ 'sole_risk' if name == 'risk' else '"' ~ name ~ '"' }},
    {%- endfor %}
    from {{ start }}{{ stored.shares_rows_with }} where sole_risk is not null)
{%- endmacro %}

{% macro unpacked(node, rows) -%}
    select
    {%- for name in node.columns %}
        {{ ('unnest("{0}") as "{0}"' if name in node.config.meta.stored.lists else '"{0}"').format(name) }},
    {%- endfor %}
    from {{ rows }}
{%- endmacro %}

{#- The statements that leave an empty next_<mart>, and the view of it that ref() finds. -#}
{% macro begin_stored(node) -%}
    {%- set stored = node.config.meta.stored -%}
    {{ riskburden.drop_either(riskburden.stored_schema(), 'next_' ~ node.alias) }}
    {{ riskburden.create_empty(riskburden.next_table(node), node, stored.lists, stored.hidden) }};
    {{ riskburden.drop_either(riskburden.pending_schema(), node.alias) }}
    create view {{ node.relation_name }} as {{ riskburden.unpacked(node, riskburden.rows_in(node, 'next_')) }}
{%- endmacro %}

{#- Without the catalog's name, the views outlive a renaming of the file. -#}
{% macro move_stored_into_place(node, public) -%}
    {%- set table = riskburden.stored_schema() ~ '.' ~ node.alias -%}
    drop table if exists {{ table }};
    alter table {{ riskburden.next_table(node) }} rename to {{ node.alias }};
    create view {{ riskburden.next_table(node) }} as select * from {{ table }};
    {{ riskburden.drop_either('"' ~ public.schema ~ '"', node.alias) }}
    create view {{ public }} as {{ riskburden.unpacked(node, riskburden.rows_in(node, '')) }};
    {{ riskburden.describe(public, node, 'view') }}
{%- endmacro %}

{#-
A condition on the id of a total or a series. A stored mart's SQL is run for one range of them at a
time, so that its joins and its sort stay in memory. Anywhere else the condition holds for all.
-#}
{% macro in_slice() -%}
    between 0 and 9223372036854775807
{%- endmacro %}

{#-
The conditions that take the place of in_slice(), each for some multiple of 300,000 results. Series
that agree in the column `together` stay in one slice.
-#}
{% macro slices(together='series_id', multiple=1) -%}
    {%- set series, totals, results = [
        graph.nodes['model.riskburden.int_series'].relation_name,
        graph.nodes['model.riskburden.int_totals'].relation_name,
        graph.nodes['model.riskburden.int_attributable_totals'].relation_name,
    ] -%}
    {%- set starts = run_query(
        'select min(first_id) from (select min(series_id) as first_id, ntile(1 + greatest((select count(*) from ' ~ totals
        ~ '), (select count(*) from ' ~ results ~ ')) // ' ~ multiple * var('_slice_rows', 300000) | int
        ~ ') over (order by first_id) as slice from ' ~ series ~ ' group by ' ~ together
        ~ ') group by slice order by slice offset 1'
    ) | map('first') | list -%}
    {%- set conditions = [] -%}
    {%- for start in [0] + starts -%}
        {%- do conditions.append(
            'between ' ~ start ~ ' and ' ~ starts[loop.index0] ~ ' - 1' if not loop.last else '>= ' ~ start
        ) -%}
    {%- endfor -%}
    {{ return(conditions) }}
{%- endmacro %}

{#-
A test is one statement, which for many places would spill gigabytes. So this runs its SQL for some
places at a time, and leaves the test the first slice that has any fault, or else the last.
-#}
{% macro faulty_slice(sql) -%}
    {%- do [ref('int_series'), ref('int_totals'), ref('int_attributable_totals')] -%}
    {%- if execute and not is_linting and flags.WHICH not in ('compile', 'generate') -%}
        {%- for slice in riskburden.slices('location', 3) -%}
            {%- set part = sql | replace(riskburden.in_slice(), slice) -%}
            {%- if loop.last or run_query('select count(*) from (' ~ part ~ ')')[0][0] -%}
                {{ return(part) }}
            {%- endif -%}
        {%- endfor -%}
    {%- endif -%}
    {{ return(sql) }}
{%- endmacro %}
