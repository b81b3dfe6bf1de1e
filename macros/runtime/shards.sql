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

{#- As `riskburden run` finishes: the shards' rows of a mart, which take the place of its SQL. -#}
{% macro gathered_rows(mart) -%}
    {#- var() would take braces in a folder's name for Jinja. -#}
    {%- set given = invocation_args_dict.get('vars', {}) -%}
    {%- set files = given.get('_gathered', {}).get(mart.unique_id) -%}
    {%- if files -%}
        from read_parquet(
            [{% for file in files %}{{ riskburden.sql_text(file) }}, {% endfor %}],
            hive_partitioning = false
        )
    {%- endif -%}
{%- endmacro %}
