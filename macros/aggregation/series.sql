{#-
A total's id is that of its series plus that of its band of sex and age, and so is a subtotal's.
Series are numbered in steps of this, which no study's bands come near.
-#}
{% macro room_for_bands() -%}
    65536
{%- endmacro %}

{% macro band_of_total(total_id) -%}
    ({{ total_id }} % {{ room_for_bands() }})
{%- endmacro %}

{% macro series_of_total(total_id) -%}
    ({{ total_id }} - {{ band_of_total(total_id) }})
{%- endmacro %}

{% macro same_series(one, other) -%}
    ({{ one }}.location = {{ other }}.location and {{ same_year(one, other) }}
    and {{ one }}.cause = {{ other }}.cause and {{ one }}.measure = {{ other }}.measure)
{%- endmacro %}

{% macro same_band(one, other) -%}
    ({{ one }}.sex = {{ other }}.sex and {{ one }}.age = {{ other }}.age and {{ same_ages(one, other) }})
{%- endmacro %}

{#- The rows of int_series, each with the number of its place and year. -#}
{% macro placed_series() -%}
    select series.*, location_years.location_year_id
    from {{ ref('int_series') }} as series
    inner join {{ ref('int_location_years') }} as location_years
        on series.location = location_years.location and {{ same_year('series', 'location_years') }}
{%- endmacro %}
