{#-
For a step that hands on the columns of stg_input_records. Those that are empty there are not stored
here either: see sparse_tables.py.
-#}
{% macro create_sparse(table, query) -%}
    {%- set empty = run_query(
        "select column_name from duckdb_columns() where database_name = current_database() and schema_name = "
        ~ riskburden.sql_text(table.schema) ~ " and table_name = 'stg_input_records' and column_default is not null"
    ) | map('first') | list -%}
    {%- set columns = run_query('select column_name, column_type from (describe\n' ~ query ~ '\n)') -%}
    {%- set left_out = columns | map('first') | select('in', empty) | list -%}
    begin;
    create or replace table {{ table }} (
        {%- for name, type in columns %}
            "{{ name }}" {{ type }}{{ ' as (null::' ~ type ~ ')' if name in left_out }},
        {%- endfor %}
    );
    insert into {{ table }} by name
    select columns(lambda name: name not in ('{{ left_out | join("', '") }}'))
    from (
        {{ query }}
    )
    where if(
        true {%- for name in left_out %} and "{{ name }}" is null{% endfor %},
        true, error('A column that the reader left empty has been given values.')
    );
    commit;
{%- endmacro %}
