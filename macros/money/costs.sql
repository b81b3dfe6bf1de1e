{#-
Each row of costs with its `place`, which is null if the burden has no such place. A row with no
location is for the one place that holds all the others.
-#}
{% macro placed_costs() -%}
    with places as (
        select distinct total, total_key, distance = max(distance) over (partition by part) as is_top
        from {{ ref('int_rollup_paths') }}
        where dimension = 'location' and not is_remainder
    ),

    whole as (
        select min(total_key) as total_key from places where is_top having count(*) = 1
    )

    select distinct
        costs.row_id, costs.origin, costs.scenario_key, costs.scenario, costs.location,
        costs.year::integer as year, costs.value, places.total as place, places.total_key as place_key
    from {{ ref('stg_input_rows') }} as costs
    left join whole on costs.location_key = 'all locations'
    left join places on coalesce(whole.total_key, costs.location_key) = places.total_key
    where costs.input = 'costs'
{%- endmacro %}

{#- A row with no year stands for each year followed that its place has no other row for. -#}
{% macro yearly_costs() -%}
    with costs as ({{ placed_costs() }})

    select costs.* replace (coalesce(costs.year, followed.year) as year), costs.year is null as is_undated
    from costs
    left join (select distinct scenario_key, year from {{ ref('int_policy_timing') }}) as followed
        on costs.scenario_key = followed.scenario_key and costs.year is null
    where costs.place is not null
    qualify row_number() over (
        partition by costs.scenario_key, costs.place, coalesce(costs.year, followed.year)
        order by is_undated
    ) = 1
{%- endmacro %}

{#-
Each yearly cost beside every place that holds it, as `total_key`. A parent's cost includes those of
its places, so `is_within` marks a cost that has another above it, below `total_key` itself.
-#}
{% macro costs_in_each_total() -%}
    with costs as ({{ yearly_costs() }})

    select
        costs.*,
        ancestors.ancestor_key as total_key,
        ancestors.distance,
        above.row_id as total_row_id,
        above.origin as total_origin,
        above.value as total_value,
        count(if(ancestors.distance > 0, above.row_id, null)) over (
            partition by costs.row_id, costs.year order by ancestors.distance
            rows between unbounded preceding and 1 preceding
        ) > 0 as is_within
    from costs
    inner join ({{ ancestors_of('location') }}) as ancestors on costs.place_key = ancestors.name_key
    left join costs as above
        on costs.scenario_key = above.scenario_key and costs.year = above.year
        and ancestors.ancestor_key = above.place_key
{%- endmacro %}

{#- Each year's cost of a parent that has costs inside it too, with their sum. -#}
{% macro nested_costs() -%}
    select
        scenario_key, scenario, year, total_row_id as row_id, total_origin as origin, total_value,
        arg_min(origin, row_id) as part_origin, sum(value) as parts_value
    from ({{ costs_in_each_total() }})
    where distance > 0 and total_row_id is not null and not is_within
    group by scenario_key, scenario, year, total_row_id, total_origin, total_value
{%- endmacro %}
