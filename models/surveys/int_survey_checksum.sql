{%- set models = [
    'int_survey_rows', 'int_indicators', 'int_topics', 'int_topic_places', 'int_covariates',
    'int_indicator_covariates', 'int_indicator_shapes', 'int_topic_population'
] -%}

with sums as (
    {%- for name in models %}
        select sum(md5_number_lower(fed::varchar)) as total
        from {{ ref(name) }} as fed  -- noqa: AL05
        {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select md5(sum(total)::varchar) as checksum from sums
