{% macro levels_of(dimension) -%}
    select name, lineage, level
    from {{ ref('int_levels') }}
    where dimension = '{{ dimension }}'
{%- endmacro %}

{#- The level columns of a mart that holds the rows of int_totals. -#}
{% macro public_levels(totals) -%}
    {{ totals }}.location_level, {{ totals }}.sex_level, {{ totals }}.age_level, {{ totals }}.cause_level
{%- endmacro %}

{#- One row for each name that the marts use, and for each name above it. -#}
{% macro dimension_table(dimension) -%}
    with levels as ({{ levels_of(dimension) }}),

    used as (
        select null::varchar as name where false
        {%- for mart in subject_marts(dimension) %}
            union select distinct {{ dimension }}
            from {{ ref(mart) if dimension == 'risk' else stored_rows(ref(mart)) }}
            where {{ dimension }} is not null
        {%- endfor %}
    ),

    above as (
        select distinct unnest(levels.lineage[:-2]) as name
        from used
        inner join levels on used.name = levels.name
    ),

    members as (
        select name from used
        union
        select name from above
    )

    select
        members.name as {{ dimension }},
        levels.lineage[-2] as parent,
        levels.level,
        above.name is null and (levels.name is null or levels.level is not null) as is_most_detailed,
        {%- for level in range(6) %}
            coalesce(levels.lineage[{{ level + 1 }}], members.name) as level_{{ level }}{{ ',' if not loop.last }}
        {%- endfor %}
    from members
    left join levels on members.name = levels.name
    left join above on members.name = above.name
    order by levels.lineage, members.name
{%- endmacro %}
