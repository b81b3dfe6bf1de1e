{#- What every mart must hold to. It is one test, not three, because each costs a build time. -#}
{% test well_formed(model, keys, intervals=[], centred=false, keys_within='true') %}

{%- set node = graph.nodes['model.riskburden.' ~ model.identifier] if execute else {'columns': {}} %}

{%- set rows, key_hash = riskburden.stored_rows(model), 'hash(' ~ keys | join(', ') ~ ')' %}

select 'its keys repeat' as fault, concat_ws(', ', {{ keys | join('::varchar, ') }}::varchar) as row_keys
from {{ rows }}
-- Millions of rows are grouped faster by one number than by their names.
where {{ keys_within }} and {{ key_hash }} in (
    select {{ key_hash }} as key_hash from {{ rows }} group by key_hash having count(*) > 1
)
group by {{ keys | join(', ') }}
having count(*) > 1
union all
select fault, concat_ws(', ', {{ keys | join('::varchar, ') }}::varchar) as row_keys
from (
    select
        {{ keys | join(', ') }},
        case
            when false then null
            {#- DuckDB turns 1 / 0 into infinity, which passes not_null. #}
            {%- for name, column in node.columns.items() if column.data_type == 'double' %}
            when not isfinite({{ name }}) then '{{ name }} is not finite'
            {%- endfor %}
            {%- for name in intervals %}
            when {{ name }}_lower > {{ name }}_upper then '{{ name }} has its interval reversed'
            {%- if centred %}
            {#- Draws are ranked in single precision. #}
            when greatest({{ name }}_lower - {{ name }}, {{ name }} - {{ name }}_upper)
                > 1e-6 * abs({{ name }}) + 1e-12 then '{{ name }} lies outside its interval'
            {%- endif %}
            {%- endfor %}
        end as fault
    from {{ rows }}
)
where fault is not null

{% endtest %}
