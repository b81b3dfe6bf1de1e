{#- What the list of subjects in dbt_project.yml says, for the models that gather from all of them. -#}
{% macro subjects() -%}
    {{ return({} if is_linting else var('_subjects')) }}
{%- endmacro %}

{#- The findings of every subject's models under these keys, stacked on those of staging. -#}
{% macro stacked_findings(keys) -%}
    select *, true as is_from_staging from {{ ref('stg_findings') }}
    {%- for subject in subjects().values() %}
    {%- for key in keys %}
    {%- for name in subject.get(key, []) %}
    union all by name select *, false as is_from_staging from {{ ref(name) }}
    {%- endfor %}
    {%- endfor %}
    {%- endfor %}
{%- endmacro %}

{#- The subjects' marts: all of them, or those that hold names of one dimension. -#}
{% macro subject_marts(dimension=none) -%}
    {%- set names = [] -%}
    {%- for subject in subjects().values() -%}
        {%- for name, dimensions in subject.get('marts', {}).items() -%}
            {%- do names.append(name) if dimension is none or dimension in dimensions -%}
        {%- endfor -%}
    {%- endfor -%}
    {{ return(names) }}
{%- endmacro %}

{#- The columns, beside the usual keys, that tell two rows of a subject's input table apart. -#}
{% macro subject_row_keys() -%}
    {{ subjects().values() | map(attribute='row_keys', default=[]) | sum(start=[]) | join(', ') or 'null' }}
{%- endmacro %}

{#- The condition on int_kept_totals that picks the totals which any subject reads. -#}
{% macro kept_by_subjects() -%}
    false
    {%- for subject in subjects().values() if 'keeps' in subject %}
    or ({{ subject['keeps'] }})
    {%- endfor %}
{%- endmacro %}
