{#-
The warehouse remembers which models and tests are left to run. Running a model adds all that
depends on it, and each leaves the list when it succeeds. So `dbt run` and then `dbt test`, or
`dbt retry`, complete a build, and one that is killed stays incomplete.
-#}
{% macro mark_started() -%}
    {%- if execute -%}
        {%- set outdated = riskburden.steps_outdated_by(selected_resources) -%}
        {%- set status, left = riskburden.kept_table('build_status'), riskburden.kept_table('steps_left') -%}
        begin;
        create schema if not exists {{ status.without_identifier() }};
        create schema if not exists {{ left.without_identifier() }};
        create schema if not exists {{ riskburden.stored_schema() }};
        create table if not exists {{ left }} as {{ riskburden.as_steps(riskburden.all_steps()) }};
        create table if not exists {{ riskburden.kept_table('idle_steps') }} (step varchar);
        create table if not exists {{ riskburden.kept_table('working_tables') }} (place varchar);
        create table if not exists {{ status }} as
        select 'incomplete' as status, null::timestamp as started_at, null::timestamp as finished_at;
        {{ riskburden.describe(status, graph.sources['source.riskburden.status.build_status']) }}
        {#- Release 0.1 wrote marts in place, so only those of a complete build are known to be whole. #}
        create table if not exists {{ riskburden.kept_table('complete_build') }} as
        from {{ status }} where status = 'complete';
        {%- if outdated %}
            insert into {{ left }} {{ riskburden.as_steps(outdated) }} except from {{ left }};
            update {{ status }}
            set status = 'incomplete', started_at = timezone('UTC', now()), finished_at = null;
        {%- endif %}
        commit;
    {%- endif -%}
{%- endmacro %}

{% macro mark_finished(results) -%}
    {%- if execute and results -%}
        {%- set status, left = riskburden.kept_table('build_status'), riskburden.kept_table('steps_left') -%}
        {%- set passed = results | selectattr('status', 'in', ['success', 'pass', 'warn'])
            | map(attribute='node.unique_id') | list -%}
        {%- set failed = results | selectattr('status', 'in', ['error', 'fail'])
            | map(attribute='node.unique_id') | list -%}
        {%- set skipped = results | selectattr('status', 'eq', 'skipped')
            | map(attribute='node.unique_id') | list -%}
        {#- Shards have run their own models and tests by the time that `riskburden run` finishes. -#}
        {%- if var('_is_finishing', false) and not failed and not skipped -%}
            {%- set passed = riskburden.all_steps() -%}
        {%- elif invocation_args_dict.get('empty') -%}
            {%- set passed = [] -%}
        {%- endif -%}
        begin;
        delete from {{ left }}
        where step not in ({{ riskburden.as_steps(riskburden.all_steps() | reject('in', passed)) }});
        {#- By then the hooks have emptied the tables of the idle steps. #}
        delete from {{ left }}
        where step in (from {{ riskburden.kept_table('idle_steps') }})
            and 'model.riskburden.int_findings' not in (from {{ left }});
        insert into {{ left }} {{ riskburden.as_steps(failed) }} except from {{ left }};
        {%- if failed %}
            {#- With no build begun since, it is the marts in place that have failed a test. #}
            delete from {{ riskburden.kept_table('complete_build') }}
            where started_at in (select started_at from {{ status }});
            update {{ status }} set status = 'failed';
        {%- endif %}
        update {{ status }} set finished_at = timezone('UTC', now());
        commit;
    {%- endif -%}
{%- endmacro %}

{#- One of the tables that the hooks keep, as models/results/_sources.yml describes them. -#}
{% macro kept_table(name) -%}
    {%- set table = graph.sources.values() | selectattr('package_name', 'eq', 'riskburden')
        | selectattr('name', 'eq', name) | first -%}
    {{ return(api.Relation.create(table.database, table.schema, name)) }}
{%- endmacro %}

{% macro all_steps() -%}
    {{ return(
        graph.nodes.values() | selectattr('resource_type', 'in', ['seed', 'model', 'test'])
        | rejectattr('config.materialized', 'eq', 'ephemeral') | map(attribute='unique_id') | list
    ) }}
{%- endmacro %}

{% macro as_steps(steps) -%}
    {{ riskburden.text_rows(steps, 'step') }}
{%- endmacro %}

{#- The selected models and all below them. Fits may be left out, since a stale one stops the build. -#}
{% macro steps_outdated_by(selected) -%}
    {%- set children, is_kept = {}, {} -%}
    {%- for id, node in graph.nodes.items() if 'fit' in node.tags and id not in selected -%}
        {%- do is_kept.update({id: true}) -%}
    {%- endfor -%}
    {%- for id, node in graph.nodes.items() if id not in is_kept -%}
        {%- set parents = node.depends_on.get('nodes', []) -%}
        {%- if node.resource_type != 'test' or not parents | select('in', is_kept) | list -%}
            {%- for parent in parents -%}
                {%- do children.setdefault(parent, []).append(id) -%}
            {%- endfor -%}
        {%- endif -%}
    {%- endfor -%}
    {%- set outdated = [] -%}
    {%- for id in selected if id.startswith(('model.', 'seed.')) -%}
        {%- do outdated.append(id) -%}
    {%- endfor -%}
    {%- for id in outdated -%}
        {%- do outdated.extend(children.get(id, []) | reject('in', outdated) | unique | list) -%}
    {%- endfor -%}
    {{ return(outdated) }}
{%- endmacro %}
