{#-
A table that only other models read. dbt's own `table` builds beside the old one and swaps the two,
in about ten statements, which on small inputs take longer than the model does. A Python model must
ask for it in its own file: dbt makes each a `table`, whatever dbt_project.yml says.
-#}
{% materialization step, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set table = this.incorporate(type='table') -%}
    {%- if riskburden.is_idle(model) -%}
        {%- do store_raw_result('main', message='no input', code='OK', rows_affected=0) -%}
    {%- else -%}
        {%- do riskburden.require_working_tables(model) -%}
        {%- set place = riskburden.working_table(model) or table -%}
        {%- set gathered = riskburden.gathered_rows(model) -%}
        {%- call statement('main', auto_begin=false, language=model.language) -%}
            {%- if model.language == 'python' -%}
{{ compiled_code }}
{% if model.config.meta.get('is_sparse') %}
def materialize(rows, connection):
{%- if riskburden.given_var('_records_folder') %}
    {%- do run_query(riskburden.drop_either('"' ~ table.schema ~ '"', table.identifier)) %}
    from riskburden.runtime.year_files import cut_by_year
    cut_by_year(connection, {{ table | string | tojson }}, rows, {{ '%r' | format(riskburden.given_var('_records_folder')) }})
{%- else %}
    from riskburden.runtime.sparse_tables import write_sparse
    write_sparse(connection, {{ table | string | tojson }}, rows)
{%- endif %}
{% else %}
{{ py_write_table(false, place, '', table_options='') | replace('create table', 'create or replace table') }}
{% endif %}
from riskburden.runtime.room import python_step
model, materialize = python_step(model, materialize)
            {%- elif gathered or model.config.meta.get('is_view') or model.name in var('_unstored', []) -%}
                {%- do run_query(riskburden.drop_either('"' ~ table.schema ~ '"', table.identifier)) -%}
                {#- Without the catalog's name, the view outlives a renaming of the file. #}
                create or replace view {{ table }} as (
                    {{ gathered or compiled_code | replace('"' ~ table.database ~ '"."' ~ table.schema ~ '".', '"' ~ table.schema ~ '".') }}
                )
            {%- elif model.config.meta.get('is_sparse') -%}
                {{ riskburden.create_sparse(table, compiled_code) }}
            {%- else -%}
                create or replace table {{ place }} as (
                    {{ compiled_code }}
                )
            {%- endif -%}
        {%- endcall -%}
        {%- do run_query('create or replace view ' ~ table ~ ' as from ' ~ place) if place != table -%}
        {%- for hook in post_hooks -%}
            {%- set sql = render(hook.sql) | trim -%}
            {%- do run_query(sql) if sql -%}
        {%- endfor -%}
    {%- endif -%}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{#- A table of results under its contract, which waits for the others: see pending_results.sql. -#}
{% materialization mart, adapter='duckdb' %}
    {%- set table = this.incorporate(type='table') -%}
    {%- set gathered = riskburden.gathered_rows(model) -%}
    {%- set compiled_code = gathered or compiled_code -%}
    {%- if riskburden.is_idle(model) -%}
        {%- do store_raw_result('main', message='no input', code='OK', rows_affected=0) -%}
    {%- elif riskburden.is_left_as_it_is(model) -%}
        {%- do store_raw_result('main', message='unchanged', code='OK', rows_affected=0) -%}
    {%- elif model.config.meta.get('stored') -%}
        {%- set multiple = model.config.meta.stored.get('slice_multiple', 1) -%}
        {%- do get_assert_columns_equivalent(riskburden.unpacked(model, '(\n' ~ compiled_code ~ '\n)')) -%}
        {%- call statement('main', auto_begin=false) -%}
            begin;
            {{ riskburden.begin_stored(model) }};
            {%- for slice in ([riskburden.in_slice()] if gathered else riskburden.slices(multiple=multiple)) %}
                insert into {{ riskburden.next_table(model) }} by name from (
                    {{ compiled_code | replace(riskburden.in_slice(), slice) }}
                );
            {%- endfor %}
            commit;
        {%- endcall -%}
    {%- else -%}
        {%- call statement('main', auto_begin=false) -%}
            {{ get_assert_columns_equivalent(compiled_code) }}
            {%- set columns = '"' ~ model.columns | join('", "') ~ '"' %}
            begin;
            {{ riskburden.drop_either(riskburden.pending_schema(), model.alias) }}
            {{ riskburden.create_empty(table, model) }};
            insert into {{ table }} select {{ columns }} from (
                {{ compiled_code }}
            );
            commit;
        {%- endcall -%}
    {%- endif -%}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}

{#- The statement that drops a table or a view, whichever has the name. The schema comes quoted. -#}
{% macro drop_either(schema, name, views=none) -%}
    {%- set is_view = schema ~ '.' ~ name in (riskburden.views() if views is none else views) -%}
    drop {{ 'view' if is_view else 'table' }} if exists {{ schema }}."{{ name }}";
{%- endmacro %}

{#- Ask once, and hand the answer to drop_either for each of many tables. -#}
{% macro views() -%}
    {{ return(run_query(
        "select '\"' || schema_name || '\".' || view_name from duckdb_views()"
        ~ ' where database_name = current_database() and not internal'
    ) | map('first') | list) }}
{%- endmacro %}
