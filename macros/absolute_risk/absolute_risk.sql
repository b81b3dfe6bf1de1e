{#-
An absolute risk enters attribution as a relative risk, against a baseline too small to count:

    RR = 1 + share / baseline,  and  burden = people * (baseline + mean share)

Then PAF * burden is exactly people * mean share, and a scenario averts exactly the fall in it.
-#}
{% macro baseline_share() -%}
    1e-15
{%- endmacro %}

{% macro share_as_relative_risk(share) -%}
    (1 + {{ share }} / {{ baseline_share() }})
{%- endmacro %}
