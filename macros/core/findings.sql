{#- The leading columns of a finding. `input` is SQL; quote it for a fixed table name. -#}
{% macro finding(severity, code, input) -%}
    '{{ severity }}' as severity, {{ input }} as input, '{{ code }}' as code
{%- endmacro %}

{#- Stack the findings of several CTEs. -#}
{% macro findings_from(sources, also=none) -%}
    {%- for source in sources %}
    select severity, input, code, message{{ ', ' ~ also if also }} from {{ source }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{#- The file and row of a group's first input row, and how many share its fault. -#}
{% macro first_origin(alias) -%}
    arg_min({{ alias }}.origin, {{ alias }}.row_id) || case
        when count(distinct {{ alias }}.row_id) > 1
            then format(' (and {} more)', count(distinct {{ alias }}.row_id) - 1)
        else ''
    end
{%- endmacro %}

{#- Up to five of a group's distinct values, in order. -#}
{% macro some_of(expression) -%}
    array_to_string(list_sort(list_distinct(list({{ expression }})))[:5], '; ') || case
        when count(distinct {{ expression }}) > 5
            then format(' and {} more', count(distinct {{ expression }}) - 5)
        else ''
    end
{%- endmacro %}

{% macro cell_text(alias) -%}
    concat_ws(', ', {{ alias }}.location, {{ alias }}.year, {{ alias }}.sex, {{ alias }}.age, {{ alias }}.cause)
{%- endmacro %}

{#- An aggregate: of `candidate`, the one spelled most like `name`. -#}
{% macro nearest_name(name, candidate) -%}
    max((jaro_winkler_similarity(lower({{ name }}), lower({{ candidate }})), {{ candidate }}))[2]
{%- endmacro %}

{#-
Fail with the errors among `findings`, so that dbt skips every model downstream. If there are too
many to print, every kind of error in every table is still shown.
-#}
{% macro stop_on_errors(findings) -%}
    select
        case when count(*) > 0 then error(
            format('the inputs have {} error(s). The marts were left as they were.', count(*))
            || chr(10) || '- '
            || array_to_string(
                list_sort(list(message order by turn, message)[:{{ -1 if var('_lists_every_error', false) else 200 }}]),
                chr(10) || '- '
            )
        ) else true end as is_passed
    from (
        select message, row_number() over (partition by input, code order by message) as turn
        from {{ findings }}
        where severity = 'error'
    )
{%- endmacro %}

{#-
A warning that sits only in a table is easy to miss, so a finished build prints them. Those of the
example are no fault of the user's, and would bury the one that says it is the example.
-#}
{% macro print_warnings(results) -%}
    {%- for result in results if execute and result.status == 'success'
        and result.node.unique_id == 'model.riskburden.input_findings' -%}
        {%- set warnings = run_query(
            'select message, count(*) over () from ' ~ result.node.relation_name
            ~ " where severity = 'warning'"
            ~ " qualify code = 'example_inputs' or not bool_or(code = 'example_inputs') over ()"
            ~ ' order by row_number() over (partition by code order by message), code limit 20'
        ) -%}
        {%- for message, count in warnings -%}
            {%- if loop.first -%}
                {%- do log(count ~ ' warning(s) about the inputs, all in input_findings:', true) -%}
            {%- endif -%}
            {%- do log('- ' ~ message | truncate(500), true) -%}
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}
