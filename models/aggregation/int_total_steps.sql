{%- set keys = ['location', 'year', 'sex', 'age', 'cause', 'measure'] -%}

with totals as not materialized (
    select * from {{ ref('int_totals') }}
),

{%- for dimension in ['age', 'sex', 'location', 'cause'] %}
    {%- set is_hierarchy = dimension in ('location', 'cause') %}

    -- The parts of each total: what lies one step below it, among the cells that it holds.
    contents_by_{{ dimension }} as (
        select distinct
            inside.total_id,
            {{ 'steps.total' if is_hierarchy else 'cells.' ~ dimension }} as part,
            {{ 'cells.age_start' if dimension == 'age' else 0 }} as part_start,
            {{ 'cells.age_end' if dimension == 'age' else 0 }} as part_end,
            {{ 'cells.is_age_remainder' if dimension == 'age' else 'false' }} as is_remainder
        from {{ ref('int_total_cells') }} as inside
        inner join {{ ref('int_burden_cells') }} as cells on inside.count_id = cells.count_id
        {%- if is_hierarchy %}
            inner join {{ ref('int_rollup_paths') }} as steps
                on
                    steps.dimension = '{{ dimension }}'
                    and cells.{{ dimension }} = steps.part
                    and steps.distance = greatest(inside.{{ dimension }}_distance - 1, 0)
        {%- endif %}
    ),

    by_{{ dimension }} as (
        select
            contents.*,
            '{{ dimension }}' as dimension,
            nullif(parts.total_id, totals.total_id) as part_id
        from contents_by_{{ dimension }} as contents
        inner join totals on contents.total_id = totals.total_id
        left join totals as parts
            on
                contents.part = parts.{{ dimension }}
                {%- for key in keys if key != dimension %}
                    and totals.{{ key }} is not distinct from parts.{{ key }}
                {%- endfor %}
    ),
{%- endfor %}

steps as (
    {%- for dimension in ['age', 'sex', 'location', 'cause'] %}
        select * from by_{{ dimension }}
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

-- A total equals the rows one step below it only where every cell has such a row. The others are
-- checked against their cells: totals with a cell at their own level, with bands that overlap
-- (between places, or as an age remainder does), or with a part that has no such band.
irregular as (
    select
        dimension,
        total_id
    from steps
    where part_id is null or is_remainder
    union all
    select
        dimension,
        total_id
    from by_age
    where part_id is not null
    qualify part_start < lag(part_end) over (partition by total_id order by part_start, part_end)
)

select
    steps.dimension,
    steps.total_id,
    steps.part_id
from steps
anti join irregular on steps.dimension = irregular.dimension and steps.total_id = irregular.total_id
