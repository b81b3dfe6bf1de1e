{#- The covariates that are put into formulas, and are tried as predictors only if asked for. -#}
{% macro demographic_covariates() -%}
    'fertilityrate', 'stillbirthratio', 'earlyneonatalmortality', 'lateneonatalmortality'
{%- endmacro %}

{% macro most_years() -%}
    120
{%- endmacro %}

{#- A list of years. A mistyped one is an error, and must not exhaust the memory first. -#}
{% macro years_from(first, last) -%}
    range(greatest({{ first }}, {{ last }} - {{ most_years() }}), {{ last }} + 1)
{%- endmacro %}

{#- A stratum's years of age times its sexes, by which people are shared out. -#}
{% macro stratum_size(alias) -%}
    ((least({{ alias }}.age_end, 100) - {{ alias }}.age_start) * if({{ alias }}.sex = 'both', 2, 1))
{%- endmacro %}

{#- The rows of one kind in the result of ST-GPR. -#}
{% macro fitted(record) -%}
    select * from {{ ref('int_indicator_fits') }} where record = '{{ record }}'
{%- endmacro %}

{#- The place, year, sex and age of a row, as the marts show them. `places` has the names. -#}
{% macro named_stratum(alias) -%}
    places.name as location,
    {{ alias }}.year,
    {{ alias }}.sex,
    {{ age_label(alias ~ '.age_start', alias ~ '.age_end') }} as age,
    {{ alias }}.age_start,
    {{ public_age_end(alias ~ '.age_end') }} as age_end
{%- endmacro %}

{% macro fewest_years_to_forecast() -%}
    10
{%- endmacro %}

{#- The annualised rate of change, which is null unless it is between two years. -#}
{% macro annual_change(earlier, later, years) -%}
    case
        when {{ years }} > 0 and {{ earlier }} > 0 and {{ later }} > 0
            then ln({{ later }} / {{ earlier }}) / ({{ years }})
    end
{%- endmacro %}

{#- Surveys that name no place serve a burden in any. -#}
{% macro serves_burden(places, burden) -%}
    ({{ places }}.location_key = {{ burden }}.location_key
    or ({{ places }}.location_key = 'all locations' and {{ places }}.is_leaf))
{%- endmacro %}
