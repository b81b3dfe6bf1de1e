{#-
Marts are built and tested in the pending schema, where ref() finds them. Once all are built, and
nothing has failed, one transaction moves them into the schema that users query, and leaves a view of
each behind. So whatever stops a build, and whenever, that schema holds the whole of one build.
-#}
{% macro put_results_in_place(results) -%}
    {%- if execute and results and not var('_is_shard', false)
        and not results | selectattr('status', 'in', ['error', 'fail']) | list -%}
        {%- set status, complete = riskburden.kept_table('build_status'), riskburden.kept_table('complete_build') -%}
        {%- set left = run_query('from ' ~ riskburden.kept_table('steps_left')) | map('first') | list -%}
        {%- set due = riskburden.marts() | selectattr('unique_id', 'in', left) | list -%}
        {%- set built = riskburden.marts() | rejectattr('unique_id', 'in', left)
            | selectattr('alias', 'in', riskburden.waiting_marts()) | list -%}
        {%- set has_built = results | selectattr('node.config.materialized', 'eq', 'mart') | list -%}
        {%- if not due or (has_built and not riskburden.holds_a_build()) -%}
            begin;
            {%- set sharing = built | selectattr('config.meta.stored', 'defined')
                | selectattr('config.meta.stored.shares_rows_with', 'defined') | list %}
            {#- A view that reads another mart's rows goes after that mart. #}
            {%- for node in built | reject('in', sharing) | list + sharing %}
                {{ riskburden.move_into_place(node) }}
            {%- endfor %}
            {%- for node in due %}
                {{ riskburden.drop_either('"' ~ status.schema ~ '"', node.alias) }}
            {%- endfor %}
            {%- if not left %}
                update {{ status }} set status = 'complete';
                {{ riskburden.drop_retired_tables() }}
            {%- endif %}
            {%- if built or not left %}
                create or replace table {{ complete }} as from {{ status }} where status = 'complete';
            {%- endif %}
            commit;
            {{ riskburden.discard_working_tables() if not left }}
        {%- elif has_built -%}
            {%- do log(
                'Warning: no result has changed in schema ' ~ status.schema ~ ', where the marts only '
                ~ 'change all together. What was built waits in ' ~ riskburden.pending_schema()
                ~ ' for ' ~ due | length ~ ' more mart(s). Build without --select to finish.', true
            ) -%}
        {%- endif -%}
    {%- endif -%}
{%- endmacro %}

{% macro move_into_place(node) -%}
    {%- set public = riskburden.kept_table('build_status').replace_path(identifier=node.alias) -%}
    {%- if node.config.meta.get('stored') -%}
        {{ return(riskburden.move_stored_into_place(node, public)) }}
    {%- endif -%}
    {{ riskburden.create_empty(public, node) }};
    insert into {{ public }} by name from {{ node.relation_name }};
    {{ riskburden.describe(public, node) }}
    drop table {{ node.relation_name }};
    {#- Without the catalog's name, the view outlives a renaming of the file. #}
    create view {{ node.relation_name }} as select * from {{ public.include(database=false) }};
{%- endmacro %}

{#- Until it does there is nothing to lose, so a build of some marts may show them at once. -#}
{% macro holds_a_build() -%}
    {{ return(run_query(
        "select count(*) > 0 from duckdb_tables() where table_name = 'build_info' and schema_name = "
        ~ riskburden.sql_text(riskburden.kept_table('build_status').schema)
    )[0][0]) }}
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

{#- The names of the marts that are built, and not yet in place. -#}
{% macro waiting_marts() -%}
    {{ return(run_query(
        "select regexp_replace(table_name, '^next_', '') from duckdb_tables() where database_name = current_database()"
        ~ ' and (schema_name = ' ~ riskburden.sql_text(riskburden.pending_schema()[1:-1])
        ~ " or starts_with(table_name, 'next_') and schema_name = "
        ~ riskburden.sql_text(riskburden.stored_schema()[1:-1]) ~ ')'
    ) | map('first') | list) }}
{%- endmacro %}

{% macro describe(table, node, kind='table') -%}
    comment on {{ kind }} {{ table }} is {{ riskburden.sql_text(node.description) }};
    {%- for name, column in node.columns.items() %}
        comment on column {{ table }}."{{ name }}" is {{ riskburden.sql_text(column.description) }};
    {%- endfor %}
{%- endmacro %}
