{#- Next to no population has such a mean relative risk, and a slip of unit often gives one. -#}
{% macro is_extreme(mean_rr) -%}
    ({{ mean_rr }} not between 0.1 and 20)
{%- endmacro %}

{#- A window: whether a risk's exposure is given for several sexes or ages, as a body's is. -#}
{% macro is_by_age_or_sex() -%}
    count(distinct (sex, age_start)) over (partition by input, risk_key) > 1
{%- endmacro %}

{#- The direction that a name such as High body-mass index or Diet low in fruits states, or null. -#}
{% macro direction_of_name(name) -%}
    case
        when regexp_matches({{ name }}, '(?i)^(diet )?high\b') then 'harmful'
        when regexp_matches({{ name }}, '(?i)^(diet )?low\b') then 'protective'
    end
{%- endmacro %}
