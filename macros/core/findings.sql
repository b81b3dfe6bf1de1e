{#- The leading columns of a finding. `input` is SQL; quote it for a fixed table name. -#}
{% macro finding(severity, code, input) -%}
    '{{ severity }}' as severity, {{ input }} as input, '{{ code }}' as code
{%- endmacro %}

{#-
Stack the findings of several CTEs. A warning may say what it is about in one of three lists, from
which int_findings works out the burden at stake.
-#}
{% macro findings_from(sources) -%}
    select null::varchar as severity, null::varchar as input, null::varchar as code, null::varchar as message,
        null::bigint[] as row_ids, null::bigint[] as calculation_ids, null::bigint[] as cell_ids
    where false
    {%- for source in sources %}
    union all by name select * from {{ source }}
    {%- endfor %}
{%- endmacro %}

{#- A number as people write it: 9,860,350 or 0.000012, and never with an exponent. -#}
{% macro readable(number, digits=4) -%}
    list_transform([({{ number }})::double], lambda x: case
        when abs(x) >= 1e{{ digits - 1 }} then format('{:,.0f}', x)
        when x = 0 then '0'
        when abs(x) >= 1e-4 then format('{:,.{{ digits }}g}', x)
        else regexp_replace(format('{:.9f}', x), '\.?0+$', '')
    end)[1]
{%- endmacro %}

{% macro percent(share) -%}
    list_transform([100 * ({{ share }})::double], lambda x: case
        when x > 0 and x < 0.1 then 'under 0.1'
        when x > 99 and x < 100 - 1e-6 then 'over 99'
        when abs(x) < 9.95 then format('{:.2g}', x)
        else format('{:,.0f}', x)
    end)[1] || '%'
{%- endmacro %}

{#- The order in which measures stand for the burden: the first that is there is used. -#}
{% macro measure_rank(measure) -%}
    (coalesce(list_position(['deaths', 'dalys', 'ylls', 'ylds'], {{ measure }}), 5), {{ measure }})
{%- endmacro %}

{% macro measure_name(measure) -%}
    if({{ measure }} in ('dalys', 'ylls', 'ylds'), upper({{ measure }}[:-2]) || 's', {{ measure }})
{%- endmacro %}

{#- The file and row of a group's first input row, and how many share its fault. -#}
{% macro first_origin(alias) -%}
    arg_min({{ alias }}.origin, {{ alias }}.row_id) || case
        when count(distinct {{ alias }}.row_id) > 1
            then format(' (and {:,} more)', count(distinct {{ alias }}.row_id) - 1)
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

{#- The file that an origin cites, or the whole origin if it cites no row. -#}
{% macro file_of(origin) -%}
    regexp_replace({{ origin }}, ', row \d+.*$', '')
{%- endmacro %}
