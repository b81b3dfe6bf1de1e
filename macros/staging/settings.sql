{% macro sql_text(value) -%}
    '{{ (value | string).replace("'", "''") }}'
{%- endmacro %}

{% macro text_rows(values, column) -%}
    select unnest(
        [{% for value in values %}{{ riskburden.sql_text(value) }}, {% endfor %}]::varchar[]
    ) as {{ column }}
{%- endmacro %}

{% macro whole_number_var(name, default, largest) -%}
    {%- set value = var(name, default) | string -%}
    {%- if execute and not (value.isdecimal() and value | int <= largest) -%}
        {%- do exceptions.raise_compiler_error(
            "The var " ~ name ~ " is '" ~ value ~ "'. Give a whole number from 0 to " ~ largest ~ "."
        ) -%}
    {%- endif -%}
    {{ value | int }}
{%- endmacro %}

{% macro year_var(name) -%}
    {{ 'null' if var(name, none) is none else whole_number_var(name, none, 9999) }}::integer
{%- endmacro %}

{% macro fraction_var(name, default, largest=1) -%}
    {%- set value = var(name, default) -%}
    {%- if execute and not (value is number and value is not boolean and 0 <= value <= largest) -%}
        {%- do exceptions.raise_compiler_error(
            "The var " ~ name ~ " is '" ~ value ~ "'. Give a number from 0 to " ~ largest ~ "."
        ) -%}
    {%- endif -%}
    {{ value | float }}::double
{%- endmacro %}

{% macro amount_var(name) -%}
    {{ 'null::double' if var(name, none) is none else fraction_var(name, none, 10 ** 15) }}
{%- endmacro %}

{% macro flag_var(name, default) -%}
    {%- set value = var(name, default) | string | lower -%}
    {%- if execute and value not in ['true', 'false'] -%}
        {%- do exceptions.raise_compiler_error(
            "The var " ~ name ~ " is '" ~ value ~ "'. Give true or false."
        ) -%}
    {%- endif -%}
    {{ value == 'true' }}
{%- endmacro %}

{#- The first of the choices is the default. -#}
{% macro choice_var(name, choices) -%}
    {%- set value = var(name, choices[0]) | string -%}
    {%- if execute and value not in choices -%}
        {%- do exceptions.raise_compiler_error(
            "The var " ~ name ~ " is '" ~ value ~ "'. Give " ~ choices | join(' or ') ~ "."
        ) -%}
    {%- endif -%}
    {{ sql_text(value) }}
{%- endmacro %}

{#- A var that is auto, true or false. -#}
{% macro switch_var(name) -%}
    {%- set value = var(name, 'auto') | string | lower -%}
    {%- if execute and value not in ['auto', 'true', 'false'] -%}
        {%- do exceptions.raise_compiler_error(
            "The var " ~ name ~ " is '" ~ value ~ "'. Give auto, true or false."
        ) -%}
    {%- endif -%}
    {{ sql_text(value) }}
{%- endmacro %}

{#- Select the folder that the var `inputs` names, or null for the example. -#}
{% macro inputs_folder() -%}
    {#- var() would take braces in the folder's name for Jinja. -#}
    {%- set given = invocation_args_dict.get('vars', {}) if execute else {} -%}
    {%- set folder = given['inputs'] if 'inputs' in given else var('inputs', false) -%}
    {%- if not execute or folder is false -%}
        null::varchar
    {%- elif folder is none or folder == '' -%}
        {%- do exceptions.raise_compiler_error(
            "The var inputs is empty. Name a folder, or leave the var out to build the example."
        ) -%}
    {%- else -%}
        {{ sql_text(folder) }}
    {%- endif %} as inputs,
    {{ folder is false }} as is_example
{%- endmacro %}

{#- Select each `given` var that nothing here reads, beside each `known` one. -#}
{% macro unread_vars() -%}
    {%- set given = invocation_args_dict.get('vars', {}) if execute else {} -%}
    {%- set columns = graph.nodes['model.riskburden.stg_settings'].columns if execute else {} -%}
    {%- set known = columns | reject('in', ['asked_draws', 'is_example', 'version']) | list -%}
    select * from ({{ text_rows(given | reject('in', known), 'given') }})
    cross join ({{ text_rows(known, 'known') }})
{%- endmacro %}
