{#- Where every total is the sum of its cells, parts add up along each dimension too. -#}
{%- set checks = {
    'sum of cells': breaks_sum_of_cells(),
    'reverse order': breaks_reverse_order(),
    'dalys of cells': breaks_daly_sum('cells'),
    'dalys of totals': breaks_daly_sum('totals'),
} -%}

with {{ digested_results() }}

{% for check, breaches in checks.items() %}
    select
        '{{ check }}' as broken,
        *
    from ({{ breaches }})
    union all
{% endfor %}
select
    'at most the burden' as broken,
    count_id
from cells
where paf_highest > 1 + 1e-6
