{#-
Most of a large build is draws and running sums that nothing reads once the marts are made, and a
DuckDB file never gives back the room of a dropped table. So such a build keeps the steps of the var
_working_steps in two files beside the warehouse. The `early` one goes before the marts are written,
and the `working` one when the build is complete. Empty tables stay in their place.
-#}

{#- The files that are attached, by the place that the table working_tables records. -#}
{% macro working_files() -%}
    {{ return({'apart': ['early', 'working'], 'late': ['working']}.get(graph.get('riskburden_working'), [])) }}
{%- endmacro %}

{#- A post-hook of stg_input_rows, which every working table comes after. -#}
{% macro place_working_tables() -%}
    {%- set settings = ref('stg_settings') -%}
    {%- if execute -%}
        {%- set is_whole = not (var('_is_shard', false) or var('_is_checking', false)) -%}
        {%- set is_apart = is_whole and run_query(
            'select count(*) * (300 + (select draws from ' ~ settings ~ ')) > '
            ~ var('_working_file_from', 15000000) | int ~ ' from ' ~ this
        )[0][0] and riskburden.warehouse_path() -%}
        {%- set attached, views = riskburden.working_files(), riskburden.views() -%}
        begin;
        {%- for node in riskburden.working_steps('early', 'working') if is_apart or attached %}
            {{ riskburden.drop_either('"' ~ node.schema ~ '"', node.alias, views) }}
        {%- endfor %}
        {{ riskburden.note_working_tables('apart' if is_apart else 'inside') }}
        commit;
        {{ riskburden.attach_working_files() }}
        {%- for file in attached if not is_apart %}
            detach _riskburden_{{ file }};
        {%- endfor %}
    {%- endif -%}
{%- endmacro %}

{#- For a command that does not read the inputs again. -#}
{% macro recall_working_tables() -%}
    {%- if execute and flags.WHICH not in ('compile', 'generate') -%}
        {%- set place = run_query('select max(place) from ' ~ riskburden.kept_table('working_tables'))[0][0] -%}
        {%- do graph.update({'riskburden_working': place, 'riskburden_is_noted': false}) -%}
        {{ riskburden.attach_working_files() }}
    {%- endif -%}
{%- endmacro %}

{#- A post-hook of int_results_gate. A test that this command leaves out may still need the tables. -#}
{% macro discard_early_tables() -%}
    {%- if execute and 'early' in riskburden.working_files() -%}
        {%- set early = riskburden.working_steps('early') | map(attribute='unique_id') | list -%}
        {%- for node in graph.nodes.values() if node.resource_type == 'test'
            and node.depends_on.nodes | select('in', early) | list
            and not (node.unique_id in selected_resources or riskburden.is_idle(node)) -%}
        {%- else -%}
            {{ riskburden.discard_files(['early'], 'late') }}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}

{% macro discard_working_tables() -%}
    {{ riskburden.discard_files(riskburden.working_files(), 'discarded') if riskburden.working_files() }}
{%- endmacro %}

{#- The plugin deletes a file once it is detached. -#}
{% macro discard_files(files, place) -%}
    {%- set views = riskburden.views() -%}
    begin;
    {%- for node in riskburden.working_steps(*files) if '"' ~ node.schema ~ '".' ~ node.alias in views %}
        drop view {{ node.relation_name }};
        create table {{ node.relation_name }} as from {{ riskburden.working_table(node) }} limit 0;
    {%- endfor %}
    {{ riskburden.note_working_tables(place) }}
    commit;
    {%- for file in files %}
        detach _riskburden_{{ file }};
    {%- endfor %}
{%- endmacro %}

{#- Where the step's rows go, if not into the warehouse. -#}
{% macro working_table(node) -%}
    {%- for file in riskburden.working_files() if node.name in var('_working_steps')[file].split() -%}
        {{ return(api.Relation.create('_riskburden_' ~ file, 'main', node.alias)) }}
    {%- endfor -%}
    {{ return(none) }}
{%- endmacro %}

{#- For a test that compares a working table with another, and so has nothing to check without it. -#}
{% macro still_has(file) -%}
    {%- set is_gone = execute and not is_linting and graph.get('riskburden_working') in ('late', 'discarded') -%}
    {{ 'false' if is_gone and file not in riskburden.working_files() else 'true' }}
{%- endmacro %}

{#- No step has run since the working tables went, so building this mart again would change nothing. -#}
{% macro is_left_as_it_is(mart) -%}
    {{ return(graph.get('riskburden_working') == 'discarded' and mart.package_name == 'riskburden') }}
{%- endmacro %}

{#- A step that ran on their empty stand-ins would give results without a word of what they lack. -#}
{% macro require_working_tables(step) -%}
    {%- if graph.get('riskburden_working') in ('late', 'discarded') and not graph.get('riskburden_is_noted')
        and 'model.riskburden.stg_input_rows' not in selected_resources and not var('_is_checking', false) -%}
        {%- do exceptions.raise_compiler_error(
            'This study is large, so its draws were not kept after the last build, and '
            ~ step.name ~ ' cannot be built alone. Build without --select.'
        ) -%}
    {%- endif -%}
{%- endmacro %}

{#- The steps of some files. -#}
{% macro working_steps() -%}
    {%- set names = [] -%}
    {%- for file in varargs -%}
        {%- do names.extend(var('_working_steps')[file].split()) -%}
    {%- endfor -%}
    {{ return(graph.nodes.values() | selectattr('package_name', 'eq', 'riskburden')
        | selectattr('name', 'in', names) | list) }}
{%- endmacro %}

{#- The steps that this command still has to run read none of what it has just discarded. -#}
{% macro note_working_tables(place) -%}
    {%- do graph.update({'riskburden_working': place, 'riskburden_is_noted': true}) -%}
    create or replace table {{ riskburden.kept_table('working_tables') }} as select '{{ place }}' as place;
{%- endmacro %}

{#- A warehouse that is held in memory has none. -#}
{% macro warehouse_path() -%}
    {{ return(run_query('select path from duckdb_databases() where database_name = current_database()')[0][0]) }}
{%- endmacro %}

{% macro attach_working_files() -%}
    {%- for file in riskburden.working_files() %}
        {%- set path = riskburden.warehouse_path() ~ '.working' ~ ('-early' if file == 'early' else '') %}
        attach if not exists {{ riskburden.sql_text(path) }} as _riskburden_{{ file }} (type duckdb);
    {%- endfor %}
{%- endmacro %}
