{%- set checks = {
    'sum along age': breaks_sum_along('age'),
    'sum along sex': breaks_sum_along('sex'),
    'sum along cause': breaks_sum_along('cause'),
    'sum of cells': breaks_sum_of_cells(),
    'dalys of cells': breaks_daly_sum_in_cells(),
} -%}
{%- set within_places -%}
    with {{ digested_results(is_sliced=true) }}
    {%- for check, breaches in checks.items() %}
        select '{{ check }}' as broken, * from ({{ breaches }}) {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endset -%}

-- Where each total is the sum of its parts, the order of summing cannot matter, and the DALYs of
-- totals add up if those of cells do.
with {{ digested_results(is_sliced=false) }}

select
    broken,
    total_id
from ({{ faulty_slice(within_places) }})
union all
select
    'sum along location' as broken,
    total_id
from ({{ breaks_sum_along('location') }})
union all
select
    'at most the burden' as broken,
    cause_stratum_id
from digests
where cause_stratum_id is not null and paf_highest > 1 + 1e-6
