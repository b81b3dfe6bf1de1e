-- A total equals those one step below it only if they hold all its cells. They do not where it has
-- a cell at its own level, where bands overlap, or where a part has no such band.
with cell_counts as not materialized (
    select
        total_id,
        0 as summed_quantity_id,
        cell_count as value,
        0 as slack
    from {{ ref('int_totals') }}
    where not is_standardised
)

{% for dimension in ['age', 'sex', 'location', 'cause'] %}
    select
        '{{ dimension }}' as dimension,
        total_id
    from ({{ differs_from_parts('cell_counts', dimension) }})
    {{ 'union all' if not loop.last }}
{% endfor %}
