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
        {%- call statement('main', auto_begin=false, language=model.language) -%}
            {%- if model.language == 'python' -%}
{{ compiled_code }}
{{ py_write_table(false, table, '', table_options='') | replace('create table', 'create or replace table') }}
            {%- else -%}
                create or replace table {{ table }} as (
                    {{ compiled_code }}
                )
            {%- endif -%}
        {%- endcall -%}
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
    {%- if riskburden.is_idle(model) -%}
        {%- do store_raw_result('main', message='no input', code='OK', rows_affected=0) -%}
    {%- else -%}
        {%- call statement('main', auto_begin=false) -%}
            {{ get_assert_columns_equivalent(compiled_code) }}
            {%- set columns = '"' ~ model.columns | join('", "') ~ '"' %}
            begin;
            {{ 'drop view ' ~ table ~ ';' if table.identifier in riskburden.pending_marts('view') }}
            {{ riskburden.create_empty(table, model) }};
            insert into {{ table }} select {{ columns }} from (
                {{ compiled_code }}
            );
            commit;
        {%- endcall -%}
    {%- endif -%}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
