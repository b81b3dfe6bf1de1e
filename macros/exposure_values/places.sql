{% macro same_place(one, other) -%}
    ({{ one }}.risk_key = {{ other }}.risk_key and {{ one }}.location_key = {{ other }}.location_key
    and {{ same_year(one, other) }})
{%- endmacro %}
