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
