{#- The rows that the reader found sound, each with the place that messages cite. -#}
{% macro rows_read() -%}
    select
        * exclude (
            record, checksum, severity, code, message, origins, library_version, row_number, citation, value_is,
            interval_is, is_last_resort
        ),
        file || ', row ' || row_number as origin
    from {{ ref('stg_input_records') }}
    where record = 'row'
{%- endmacro %}

{#- What the reader has to say, and whether it is the one that these models were written for. -#}
{% macro reader_findings() -%}
    select severity, input, code, message, origins
    from {{ ref('stg_input_records') }}
    where record = 'finding'
    union all
    select distinct
        {{ finding('error', 'versions_differ', "'inputs'") }},
        format(
            'This project holds the models of riskburden {}, but riskburden {} is installed. Run '
            || '"riskburden init" on the project''s folder to renew them; your files are kept.',
            settings.version, records.library_version
        ) as message,
        null as origins
    from {{ ref('stg_input_records') }} as records
    inner join {{ ref('stg_settings') }} as settings on records.library_version != settings.version
{%- endmacro %}

{#- The rows of one table, with their draws. -#}
{% macro rows_with_draws(input) -%}
    select stated.*, draws.value_draws
    from {{ ref('stg_input_rows') }} as stated
    left join {{ ref('int_input_draws') }} as draws on stated.row_id = draws.row_id
    where stated.input = '{{ input }}'
{%- endmacro %}

{% macro deepest_hierarchy() -%}
    50
{%- endmacro %}

{#- The tables whose rows serve the cells that lie inside their strata. -#}
{% macro risk_tables() -%}
    'exposure', 'relative_risk', 'tmrel', 'direct_paf', 'ensemble_weights', 'scenarios', 'absolute_risk'
{%- endmacro %}

{% macro burden_tables() -%}
    'burden', 'cause_deaths', 'sequela_prevalence'
{%- endmacro %}

{% macro person_tables() -%}
    'measurements', 'births'
{%- endmacro %}

{#- A pattern for the names of categories that are plainly the unexposed. -#}
{% macro unexposed_names() -%}
    '(?i)^(no|not|non|none|never)\b|^unexposed'
{%- endmacro %}

{#- The same, for a group that stands beside a measured exposure and has none of it. -#}
{% macro unexposed_groups() -%}
    {{ unexposed_names() }} || '|^(life[- ]?(time|long) )?abstain|^(non|never)[a-z]+ers?$|^(inactive|zero)$'
{%- endmacro %}

{% macro growth_topics() -%}
    'stunting', 'wasting', 'underweight'
{%- endmacro %}
