{#- A column of `indices`, and its bounds from `draws`. A certain value is its own interval, to every digit. -#}
{% macro measure_with_interval(name) -%}
    indices.{{ name }}
    {%- for bound in [name ~ '_lower', name ~ '_upper'] %},
    case
        when indices.{{ name }} is null then null
        when draws.{{ bound }} = draws.{{ name }} then indices.{{ name }}
        else draws.{{ bound }}
    end as {{ bound }}
    {%- endfor %}
{%- endmacro %}
