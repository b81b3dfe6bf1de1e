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
