{#- Severities and kinds of feeding are parts of these, and are not forecast by themselves. -#}
{% macro can_be_forecast(alias) -%}
    ({{ alias }}.transform = 'logit' and (
        not {{ alias }}.is_nutrition
        or {{ alias }}.indicator in ({{ alias }}.topic, 'low_birthweight', 'preterm')
    ))
{%- endmacro %}

{#-
Whether a survey row tells of a forecast indicator's trend. Weight and gestation share a topic but
not their data, and the other kinds of breastfeeding are modelled among the infants who are left.
-#}
{% macro informs(survey, forecast) -%}
    ({{ survey }}.topic = {{ forecast }}.topic
    and {{ survey }}.reason is null and not {{ survey }}.is_held_out
    and case {{ survey }}.topic
        when 'births'
            then ends_with({{ survey }}.indicator, 'birthweight')
                = ends_with({{ forecast }}.indicator, 'birthweight')
        when 'exclusive_breastfeeding' then {{ survey }}.indicator = {{ forecast }}.indicator
        else true
    end)
{%- endmacro %}
