{#- Whether this build works out the draws of a location, or leaves them to another shard. -#}
{% macro is_own(location_key) -%}
    {{ location_key }} in (
        select names.name_key
        from {{ ref('stg_names') }} as names
        inner join {{ ref('stg_shard') }} as shard
            on coalesce(list_contains(shard.own_location_keys, names.name_key), true)
        where names.dimension = 'location'
    )
{%- endmacro %}

{#- var() would take braces in a folder's name for Jinja. -#}
{% macro given_var(name) -%}
    {{ return(invocation_args_dict.get('vars', {}).get(name)) }}
{%- endmacro %}

{#- In `riskburden run`: the shards' rows of a model, which take the place of its SQL. -#}
{% macro gathered_rows(node) -%}
    {%- set files = (riskburden.given_var('_gathered') or {}).get(node.unique_id) -%}
    {%- if files -%}
        from read_parquet(
            [{% for file in files %}{{ riskburden.sql_text(file) }}, {% endfor %}],
            hive_partitioning = false
        )
    {%- endif -%}
{%- endmacro %}

{#- Once the inputs are read again, what `riskburden run` left in place of some steps is stale. -#}
{% macro forget_shards() -%}
    {%- if execute and 'model.riskburden.stg_input_records' in selected_resources -%}
        drop table if exists "{{ riskburden.kept_table('steps_left').schema }}".packed_steps;
        {%- for view in riskburden.views() -%}
            {%- set node = graph.nodes.get('model.riskburden.' ~ view.split('.')[-1]) -%}
            {%- if node and view == '"' ~ node.schema ~ '".' ~ node.alias
                and node.config.materialized == 'step' and not node.config.meta.get('is_view') %}
                drop view {{ view }};
            {%- endif -%}
        {%- endfor -%}
    {%- endif -%}
{%- endmacro %}
