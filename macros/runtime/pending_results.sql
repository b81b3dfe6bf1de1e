{#-
Marts are built and tested in the pending schema, where ref() finds them. Once a build is complete,
one transaction moves them all into the schema that users query, and leaves a view of each behind.
So whatever stops a build, and whenever, that schema holds the whole of the last complete one.
-#}
{% macro put_results_in_place(results) -%}
    {%- if execute and results -%}
        {%- set status, left = riskburden.kept_table('build_status'), riskburden.kept_table('steps_left') -%}
        {%- set is_due = 'select count(*) = 0 from ' ~ left -%}
        {%- if run_query(is_due)[0][0] and not results | selectattr('status', 'in', ['error', 'fail']) | list -%}
            {%- set built = riskburden.pending_marts('table') -%}
            begin;
            {%- for node in riskburden.marts() if node.alias in built %}
                {%- set public = status.replace_path(identifier=node.alias) %}
                {{ riskburden.create_empty(public, node) }};
                insert into {{ public }} by name from {{ node.relation_name }};
                {{ riskburden.describe(public, node) }}
                drop table {{ node.relation_name }};
                {#- Without the catalog's name, the view outlives a renaming of the file. #}
                create view {{ node.relation_name }} as select * from {{ public.include(database=false) }};
            {%- endfor %}
            update {{ status }} set status = 'complete';
            create or replace table {{ riskburden.kept_table('complete_build') }} as from {{ status }};
            {{ riskburden.drop_retired_tables() }}
            commit;
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}

{% macro marts() -%}
    {{ return(
        graph.nodes.values() | selectattr('package_name', 'eq', 'riskburden')
        | selectattr('config.materialized', 'eq', 'mart') | list
    ) }}
{%- endmacro %}

{% macro pending_schema() -%}
    "{{ graph.nodes['model.riskburden.build_info'].schema }}"
{%- endmacro %}

{#- The names that are a `table` in the pending schema, or a `view`. -#}
{% macro pending_marts(kind) -%}
    {{ return(run_query(
        'select ' ~ kind ~ '_name from duckdb_' ~ kind ~ 's() where database_name = current_database()'
        ~ ' and schema_name = ' ~ riskburden.sql_text(graph.nodes['model.riskburden.build_info'].schema)
    ) | map('first') | list) }}
{%- endmacro %}

{% macro describe(table, node) -%}
    comment on table {{ table }} is {{ riskburden.sql_text(node.description) }};
    {%- for name, column in node.columns.items() %}
        comment on column {{ table }}."{{ name }}" is {{ riskburden.sql_text(column.description) }};
    {%- endfor %}
{%- endmacro %}
