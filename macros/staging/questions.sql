{#-
One row that says which questions beyond attribution a study asks. Life tables and change need no
input of their own, so they are answered unasked where that costs little.
-#}
{% macro questions(input_rows, settings) -%}
    select
        has_population,
        has_deaths and has_population as allows_life_tables,
        burden_years > 1 as has_several_years,
        has_place_twice and has_population as allows_change,
        allows_life_tables and {{ is_wanted('life_tables', 'death_rows <= 25000') }}
            as asks_life_tables,
        allows_change and {{ is_wanted('burden_change', 'burden_rows <= 10000') }}
            as asks_change,
        asks_projection,
        timed_scenarios,
        asks_inequality
    from (
        select
            count(*) filter (where is_burden) as burden_rows,
            count(*) filter (
                where input = 'cause_deaths' or (input = 'burden' and measure_key = 'deaths')
            ) as death_rows,
            death_rows > 0 as has_deaths,
            count(distinct year) filter (where is_burden) as burden_years,
            count(distinct (location_key, year)) filter (where is_burden and year is not null)
            > count(distinct location_key) filter (where is_burden and year is not null) as has_place_twice,
            count(*) filter (where input = 'population') > 0 as has_population,
            count(*) filter (where input = 'scenario_timing') > 0 as asks_projection,
            list(scenario_key) filter (where input = 'scenario_timing') as timed_scenarios,
            count(*) filter (where input = 'location_groups' and rank is not null) > 0 as asks_inequality
        from (
            select
                input, location_key, year, measure_key, rank, scenario_key,
                -- An absolute risk has a burden wherever there are people.
                input in ({{ burden_tables() }}) or (input = 'population' and exists (
                    select 1 from {{ input_rows }} where input = 'absolute_risk'
                )) as is_burden
            from {{ input_rows }}
        )
    )
    cross join {{ settings }}
{%- endmacro %}

{% macro is_wanted(name, is_small) -%}
    ({{ name }} = 'true' or ({{ name }} = 'auto' and {{ is_small }}))
{%- endmacro %}
