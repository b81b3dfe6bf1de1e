{%- set results = [
    'cost', 'savings', 'valuation', 'dalys_averted', 'undiscounted_dalys_averted', 'net_cost',
    'net_benefit', 'cost_per_daly'
] -%}

with valued as (
    select
        *,
        -- A difference keeps the rounding of the sums that it is taken between.
        1e-12 * list_sum([abs(cost), abs(savings), abs(valuation), 0]) as rounding
    from {{ ref('scenario_value') }}
),

projected as (
    select
        scenario,
        location,
        sum(dalys_averted) as dalys
    from {{ ref('projected_impact') }}
    where sex = 'both' and age = 'All ages'
    group by scenario, location
)

select
    'draws are valued as central values are' as identity,
    concat_ws(', ', scenario, location) as row_keys
from valued
inner join {{ ref('int_projected_places') }} as places using (scenario, location)
inner join {{ ref('int_value_draws') }} as draws on places.location_id = draws.location_id
where
    false
    {%- for name in results %}
        or abs(valued.{{ name }} - draws.{{ name }}) > 1e-6 * (1 + abs(valued.{{ name }}))
        + {{ 'valued.rounding' if name.startswith('net') else 0 }}
    {%- endfor %}
union all
select
    'the DALYs are those of projected_impact' as identity,
    concat_ws(', ', scenario, location) as row_keys
from projected
full join valued using (scenario, location)
where coalesce(
    abs(projected.dalys - valued.undiscounted_dalys_averted) > 1e-6 * (1 + abs(projected.dalys)),
    coalesce(projected.dalys, valued.undiscounted_dalys_averted) is not null
)
