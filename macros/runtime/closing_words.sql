{#-
What sits only in a table is easy to miss, so a finished build prints its coverage and its warnings.
Those of the simulated example mean nothing, and would bury the one that says it is made up.
-#}
{% macro print_closing_words(results) -%}
    {%- for result in results if execute and result.status == 'success'
        and result.node.unique_id == 'model.riskburden.input_findings' -%}
        {%- set warnings = run_query(
            'select message, count(*) over (), code from ' ~ result.node.relation_name
            ~ " where severity = 'warning'"
            ~ " qualify code = 'example_inputs' or not bool_or(code = 'example_inputs') over ()"
            ~ (' or true' if var('example', '') | string | lower == 'usa' else '')
            ~ ' order by rank limit 20'
        ) -%}
        {%- if not warnings or warnings[0][2] != 'example_inputs' -%}
            {%- set coverage = graph.nodes['model.riskburden.int_coverage_lines'].relation_name -%}
            {%- for row in run_query('select line from ' ~ coverage ~ ' order by position') -%}
                {%- do log(row[0], true) -%}
            {%- endfor -%}
        {%- endif -%}
        {%- for message, count, code in warnings -%}
            {%- if loop.first -%}
                {%- do log(count ~ ' warning(s), all in input_findings, with the most at stake first:', true) -%}
            {%- endif -%}
            {%- do log('- ' ~ message, true) -%}
        {%- endfor -%}
    {%- endfor -%}
{%- endmacro %}

{#-
A post-hook of int_findings, which every mart waits for. Life tables and change are built unasked, and
must not stop a study that is clean in all that it asks for.
-#}
{% macro stop_on_warnings() -%}
    {%- if var('fail_on_warnings', false) | string | lower == 'true' -%}
        select if(count(*) = 0, true, error(
            format('the inputs have {} warning(s), and fail_on_warnings is set.', count(*))
            || ' The marts were left as they were.' || chr(10) || '- '
            || array_to_string(list(message order by rank)[:200], chr(10) || '- ')
        ))
        from {{ this }}
        where severity = 'warning'
        {%- for name, prefix in [('life_tables', 'life_table_'), ('burden_change', 'change_')]
            if var(name, 'auto') | string | lower == 'auto' %}
            and not starts_with(code, '{{ prefix }}')
        {%- endfor %}
    {%- endif -%}
{%- endmacro %}
