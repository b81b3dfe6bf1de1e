{#-
Left alone, DuckDB would keep every draw that it has read, up to most of the machine's memory. Each
of its threads needs some, so the limit goes with their number.
-#}
{% macro limit_resources() -%}
    {%- set threads = env_var('RISKBURDEN_THREADS', '') -%}
    {%- if execute and threads.isdecimal() and threads | int > 0 -%}
        {%- do run_query('set threads = ' ~ threads | int) -%}
    {%- endif -%}
    {{ riskburden.memory_limit("400000000 * greatest(current_setting('threads'), 2)") }}
{%- endmacro %}

{#-
A post-hook. SQL that joins several lists of draws cannot spill all of them, so the limit grows with
the rows of this model that will go through such joins.
-#}
{% macro make_room_for_draws(rows, lists_per_row) -%}
    {%- set settings = ref('stg_settings') -%}
    {%- if execute -%}
        {%- set present, more = run_query(
            "select parse_formatted_bytes(current_setting('memory_limit')), count(*) * 4 * "
            ~ lists_per_row ~ ' * (select draws from ' ~ settings ~ ') from ' ~ this ~ ' where ' ~ rows
        )[0] -%}
        {{ riskburden.memory_limit(present + more) if more }}
    {%- endif -%}
{%- endmacro %}

{#- The statement that sets the limit: the user's, or else these bytes if the machine has them. -#}
{% macro memory_limit(bytes) -%}
    {%- set limit = env_var('RISKBURDEN_MEMORY', '') -%}
    {%- if execute and not limit -%}
        {%- set limit = run_query(
            'reset memory_limit; select least(' ~ bytes
            ~ ", parse_formatted_bytes(current_setting('memory_limit')))::bigint || ' bytes'"
        )[0][0] -%}
    {%- endif -%}
    set memory_limit = {{ sql_text(limit) }}
{%- endmacro %}
