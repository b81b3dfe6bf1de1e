{#-
One row that says which questions beyond attribution a study asks. Life tables and change need no
input of their own, so they are answered unasked where that costs little.
-#}
{% macro questions(input_rows, settings) -%}
    select
        has_deaths and has_population as allows_life_tables,
        burden_years > 1 and has_population as allows_change,
        allows_life_tables and {{ riskburden.is_wanted('life_tables', 'death_rows <= 25000') }}
            as asks_life_tables,
        allows_change and {{ riskburden.is_wanted('burden_change', 'burden_rows <= 25000') }}
            as asks_change,
        asks_projection,
        asks_inequality
    from (
        select
            count(*) filter (where input in ({{ riskburden.burden_tables() }})) as burden_rows,
            count(*) filter (
                where input = 'cause_deaths' or (input = 'burden' and measure_key = 'deaths')
            ) as death_rows,
            death_rows > 0 as has_deaths,
            count(distinct year) filter (where input in ({{ riskburden.burden_tables() }})) as burden_years,
            count(*) filter (where input = 'population') > 0 as has_population,
            count(*) filter (where input = 'scenario_timing') > 0 as asks_projection,
            count(*) filter (where input = 'location_groups' and rank is not null) > 0 as asks_inequality
        from {{ input_rows }}
    )
    cross join {{ settings }}
{%- endmacro %}

{% macro is_wanted(name, is_small) -%}
    ({{ name }} = 'true' or ({{ name }} = 'auto' and {{ is_small }}))
{%- endmacro %}
