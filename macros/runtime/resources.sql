{#-
Left alone, DuckDB would keep all that it has read, up to most of the machine's memory. So a build
starts with what its threads need, and takes more for many rows, or when a step runs out: see room.py.
-#}
{% macro limit_resources() -%}
    {%- set threads = env_var('RISKBURDEN_THREADS', '') -%}
    {%- if execute and threads.isdecimal() and threads | int > 0 -%}
        {%- do run_query('set threads = ' ~ threads | int) -%}
    {%- endif -%}
    {#- No rows are ever deleted, and merging half-filled row groups would write a table twice. #}
    set max_vacuum_tasks = 0;
    {#- `riskburden build` starts dbt again after reading. #}
    {%- set rows = "(select coalesce(max(estimated_size), 0) from duckdb_tables() where table_name = 'stg_input_records')" %}
    {{ riskburden.limit_memory(rows) }}
{%- endmacro %}

{#- The statement that sets the limit: the user's, or else what these input rows call for. -#}
{% macro limit_memory(row_count) -%}
    {%- set limit = env_var('RISKBURDEN_MEMORY', '') -%}
    {%- if execute and not limit -%}
        {#- Where `riskburden run` starts, rows only stream by. #}
        {%- set share = var('_streaming_share', none) -%}
        {%- set wanted = '* ' ~ share if share else '+ 220 * ' ~ row_count -%}
        {%- set limit = run_query(
            "select least(bytes.threads::bigint " ~ wanted ~ ", bytes.most)::bigint || ' bytes'"
            ~ " from (select getvariable('riskburden_memory') as bytes)"
        )[0][0] -%}
    {%- endif -%}
    set memory_limit = {{ sql_text(limit) }}
{%- endmacro %}
