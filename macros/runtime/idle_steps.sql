{#-
A step is idle when no input row meets what it `needs`: a condition that its subject states in
dbt_project.yml, or a model in its own `meta`. Its SQL would give no rows, so its table is made empty
from the columns in its YAML, at a tenth of the cost. `riskburden build` does not even select it.
-#}

{#- A post-hook of stg_input_rows, which every step that can be idle comes after. -#}
{% macro find_idle_steps() -%}
    {%- set settings = ref('stg_settings') -%}
    {%- if execute -%}
        {%- set subjects, steps = riskburden.subjects(), {} -%}
        {%- for node in graph.nodes.values() if node.package_name == 'riskburden' -%}
            {%- set needs = node.config.meta.get('needs') or subjects.get(node.fqn[1], {}).get('needs') -%}
            {%- do steps.setdefault(needs, []).append(node) if needs -%}
        {%- endfor -%}
        {%- set are_met = run_query(
            'select bool_or(' ~ steps | join('), bool_or(') ~ ') from ' ~ this ~ ', ' ~ settings
            ~ ', (' ~ riskburden.questions(this, settings) ~ ')'
        )[0] -%}
        {%- set idle = [] -%}
        {%- for nodes in steps.values() if not var('_skips_nothing', false) -%}
            {%- do idle.extend(nodes) if not are_met[loop.index0] -%}
        {%- endfor -%}
        {%- set ids = idle | map(attribute='unique_id') | list -%}
        {%- set views = riskburden.views() -%}
        {%- do graph.update({'riskburden_idle': ids}) -%}
        begin;
        create or replace table {{ riskburden.kept_table('idle_steps') }} as {{ riskburden.as_steps(ids) }};
        {%- for schema in idle | selectattr('config.materialized', 'eq', 'step') | map(attribute='schema') | unique %}
            create schema if not exists "{{ schema }}";
        {%- endfor %}
        {%- for node in idle if node.config.materialized == 'step' %}
            {{ riskburden.drop_either('"' ~ node.schema ~ '"', node.alias, views) if node.config.meta.get('is_view') }}
            {{ riskburden.create_empty(node.relation_name, node) }};
        {%- endfor %}
        commit;
    {%- endif -%}
{%- endmacro %}

{#- A post-hook of int_findings, so that bad input leaves the marts, and any view of them, alone. -#}
{% macro empty_idle_marts() -%}
    {%- if execute -%}
        {%- set views = riskburden.views() -%}
        begin;
        create schema if not exists {{ riskburden.pending_schema() }};
        {%- for node in riskburden.marts() if riskburden.is_idle(node) %}
            {%- if node.config.meta.get('stored') %}
                {{ riskburden.begin_stored(node) }};
            {%- else %}
                {{ riskburden.drop_either(riskburden.pending_schema(), node.alias, views) }}
                {{ riskburden.create_empty(node.relation_name, node) }};
            {%- endif %}
        {%- endfor %}
        commit;
    {%- endif -%}
{%- endmacro %}

{#- For a command that does not read the inputs again. -#}
{% macro recall_idle_steps() -%}
    {%- if execute -%}
        {%- set table = riskburden.kept_table('idle_steps') -%}
        {#- `dbt compile` renders the hooks without running them, so there may be no such table. -#}
        {%- set rows = run_query('from ' ~ table) if flags.WHICH not in ('compile', 'generate') else [] -%}
        {%- do graph.update({'riskburden_idle': rows | map('first') | list}) -%}
    {%- endif -%}
{%- endmacro %}

{#- `graph` is the one thing that every node shares, and reading it costs no query. -#}
{% macro is_idle(node) -%}
    {{ return(node.unique_id in graph.get('riskburden_idle', [])) }}
{%- endmacro %}

{% macro create_empty(relation, node, lists=[], hidden={}) -%}
    create or replace table {{ relation }} (
        {%- for name, column in node.columns.items() %}
            "{{ name }}" {{ column.data_type }}{{ '[]' if name in lists }}{{ ' not null' if column.constraints }},
        {%- endfor %}
        {%- for name, data_type in hidden.items() %}
            {{ name }} {{ data_type }},
        {%- endfor %}
    )
{%- endmacro %}
