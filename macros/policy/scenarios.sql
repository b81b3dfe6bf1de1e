{#- What a scenario can do to a stratum. `exposure` replaces it, and the rest are its rules. -#}
{% macro scenario_changes() -%}
    exposure scale shift floor cap move
{%- endmacro %}

{#- A counterfactual's columns that name the set behind each change. -#}
{% macro new_set_ids(counterfactuals) -%}
    {{ counterfactuals }}.new_{{ scenario_changes().split() | join('_id,\n' ~ counterfactuals ~ '.new_') }}_id
{%- endmacro %}

{#-
A PAF with its excess risk shrunk to `share`, where only the PAF is known. A PAF of 1 holds by
definition, whatever passes through a mediator.
-#}
{% macro shrunk_paf(paf, share) -%}
    case when {{ paf }} >= 1 then 1 else {{ paf }} * {{ share }} / (1 - {{ paf }} * (1 - {{ share }})) end
{%- endmacro %}

{% macro same_counterfactual(one, other) -%}
    {%- for change in scenario_changes().split() %}
    {{ one }}.new_{{ change }}_id is not distinct from {{ other }}.new_{{ change }}_id and
    {%- endfor %}
    {{ one }}.calculation_id = {{ other }}.calculation_id
    and {{ one }}.mediation_id = {{ other }}.mediation_id
{%- endmacro %}

{#- -ln(1 - PAF), in which the fractions of independent risks add up. A PAF of 1 stays finite. -#}
{% macro hazard(paf) -%}
    -ln(greatest(1 - {{ paf }}, 1e-15))
{%- endmacro %}
