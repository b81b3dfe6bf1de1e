{%- set checks = {
    'sum along age': breaks_sum_along('age'),
    'sum along sex': breaks_sum_along('sex'),
    'sum along location': breaks_sum_along('location'),
    'sum along cause': breaks_sum_along('cause'),
    'sum of cells': breaks_sum_of_cells(),
    'dalys of cells': breaks_daly_sum_in_cells(),
} -%}

-- Where each total is the sum of its parts, the order of summing cannot matter, and the DALYs of
-- totals add up if those of cells do.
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
    cause_stratum_id
from digests
where cause_stratum_id is not null and paf_highest > 1 + 1e-6
