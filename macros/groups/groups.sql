{#- Groups stand beside the hierarchies. These widen what is known of a hierarchy to take them in. -#}

{#- The members that make up each group with totals of its own. No two of a group overlap. -#}
{% macro summed_members(dimension) -%}
    select name, name_key, member_key
    from {{ ref('int_groups') }}
    where is_summed and dimension = '{{ dimension }}'
{%- endmacro %}

{#- int_rollup_paths, with each group one step above its members. -#}
{% macro paths_with_groups() -%}
    select *, false as is_group from {{ ref('int_rollup_paths') }}
    union all
    select
        paths.dimension, paths.part, members.name, members.name_key, paths.distance + 1, false, true
    from {{ ref('int_groups') }} as members
    inner join {{ ref('int_rollup_paths') }} as paths
        on members.dimension = paths.dimension and members.member_key = paths.total_key
    where members.is_summed and not paths.is_remainder
{%- endmacro %}

{% macro ancestors_with_groups(dimension) -%}
    {{ ancestors_of(dimension) }}
    union all
    select below.name_key, members.name_key, below.distance + 1
    from ({{ summed_members(dimension) }}) as members
    inner join ({{ ancestors_of(dimension) }}) as below on members.member_key = below.ancestor_key
{%- endmacro %}

{% macro names_with_groups(dimension) -%}
    select name_key, name from ({{ names_of(dimension) }})
    union
    select name_key, name from ({{ summed_members(dimension) }})
{%- endmacro %}
