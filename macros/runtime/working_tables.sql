{#-
Most of a large build is draws and running sums that nothing reads once the marts are made, and a
DuckDB file never gives back the room of a dropped table. So such a build keeps the steps of the var
_working_steps in a file beside the warehouse. When it is complete, that file goes, and empty tables
stay in their place.
-#}

{#- A post-hook of stg_input_rows, which every working table comes after. -#}
{% macro place_working_tables() -%}
    {%- set settings = ref('stg_settings') -%}
    {%- if execute -%}
        {%- set is_whole = not (var('_is_shard', false) or var('_is_checking', false)) -%}
        {%- set is_apart = is_whole and run_query(
            'select count(*) * (300 + (select draws from ' ~ settings ~ ')) > '
            ~ var('_working_file_from', 15000000) | int ~ ' from ' ~ this
        )[0][0] and riskburden.working_path() -%}
        {%- set was_attached = graph.get('riskburden_working') == 'apart' -%}
        {%- do graph.update({'riskburden_working': 'apart' if is_apart else 'inside'}) -%}
        {%- set views = riskburden.views() -%}
        begin;
        {%- for node in riskburden.working_steps() if is_apart or was_attached %}
            {{ riskburden.drop_either('"' ~ node.schema ~ '"', node.alias, views) }}
        {%- endfor %}
        {{ riskburden.note_working_tables(graph.riskburden_working) }}
        commit;
        {%- if is_apart %}
            {{ riskburden.attach_working_file() }}
        {%- elif was_attached %}
            detach _riskburden_working
        {%- endif %}
    {%- endif -%}
{%- endmacro %}

{#- For a command that does not read the inputs again. -#}
{% macro recall_working_tables() -%}
    {%- if execute and flags.WHICH not in ('compile', 'generate') -%}
        {%- set place = run_query('select max(place) from ' ~ riskburden.kept_table('working_tables'))[0][0] -%}
        {%- do graph.update({'riskburden_working': place}) -%}
        {{ riskburden.attach_working_file() if place == 'apart' }}
    {%- endif -%}
{%- endmacro %}

{#- The plugin deletes the file once it is detached. -#}
{% macro discard_working_tables() -%}
    {%- if graph.get('riskburden_working') == 'apart' -%}
        {%- set views = run_query(
            "select view_name from duckdb_views() where contains(sql, '_riskburden_working')"
        ) | map('first') | list -%}
        begin;
        {%- for node in riskburden.working_steps() if node.alias in views %}
            drop view {{ node.relation_name }};
            create table {{ node.relation_name }} as from {{ riskburden.working_table(node) }} limit 0;
        {%- endfor %}
        {{ riskburden.note_working_tables('discarded') }}
        commit;
        detach _riskburden_working;
    {%- endif -%}
{%- endmacro %}

{#- Where the step's rows go, if not into the warehouse. -#}
{% macro working_table(node) -%}
    {%- if node.name in var('_working_steps').split() and graph.get('riskburden_working') == 'apart' -%}
        {{ return(api.Relation.create('_riskburden_working', 'main', node.alias)) }}
    {%- endif -%}
    {{ return(none) }}
{%- endmacro %}

{#- For a test that compares a working table with another, and so has nothing to check without it. -#}
{% macro has_working_tables() -%}
    {{ 'false' if execute and not is_linting and graph.get('riskburden_working') == 'discarded' else 'true' }}
{%- endmacro %}

{#- No step has run since the working tables went, so building this mart again would change nothing. -#}
{% macro is_left_as_it_is(mart) -%}
    {{ return(graph.get('riskburden_working') == 'discarded' and mart.package_name == 'riskburden') }}
{%- endmacro %}

{#- A step that ran on their empty stand-ins would give results without a word of what they lack. -#}
{% macro require_working_tables(step) -%}
    {%- if graph.get('riskburden_working') == 'discarded'
        and 'model.riskburden.stg_input_rows' not in selected_resources -%}
        {%- do exceptions.raise_compiler_error(
            'This study is large, so its draws were not kept after the last build, and '
            ~ step.name ~ ' cannot be built alone. Build without --select.'
        ) -%}
    {%- endif -%}
{%- endmacro %}

{% macro working_steps() -%}
    {{ return(graph.nodes.values() | selectattr('package_name', 'eq', 'riskburden')
        | selectattr('name', 'in', var('_working_steps').split()) | list) }}
{%- endmacro %}

{% macro note_working_tables(place) -%}
    create or replace table {{ riskburden.kept_table('working_tables') }} as select '{{ place }}' as place;
{%- endmacro %}

{#- A warehouse that is held in memory has none. -#}
{% macro working_path() -%}
    {{ return(run_query(
        "select path || '.working' from duckdb_databases() where database_name = current_database()"
    )[0][0]) }}
{%- endmacro %}

{% macro attach_working_file() -%}
    attach if not exists {{ riskburden.sql_text(riskburden.working_path()) }} as _riskburden_working (type duckdb)
{%- endmacro %}
