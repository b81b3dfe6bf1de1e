-- depends_on: {{ ref('int_findings') }}
{% for dimension in ['location', 'risk', 'cause'] %}
    {{ 'with' if loop.first }} {{ dimension }}s as ({{ names_of(dimension) }}),
{% endfor %}

effects as (
    select * from {{ ref('int_nutrition_risks') }}  -- noqa: AM07
    union all by name
    select own.*
    from ({{ own_risk_inputs() }}) as own
    semi join {{ ref('int_topics') }} as topics
        on own.risk_key = topics.risk_key and topics.age_start is not null
    anti join {{ ref('int_own_growth_risks') }} as reworked on own.row_id = reworked.row_id
    where own.kind = 'category' or own.input = 'direct_paf'
)

select
    risks.name as risk,
    causes.name as cause,
    coalesce(effects.endpoint, 'both') as endpoint,
    locations.name as location,
    effects.year::integer as year,
    effects.sex,
    {{ age_label('effects.age_start', 'effects.age_end') }} as age,
    effects.age_start,
    {{ public_age_end('effects.age_end') }} as age_end,
    effects.category,
    if(effects.input = 'relative_risk', effects.value, null) as rr,
    {%- for bound, share in [('lower', 0.025), ('upper', 0.975)] %}
        case when effects.input = 'relative_risk' then coalesce(
            list_aggregate(effects.given_draws, 'quantile_cont', {{ share }}), effects.{{ bound }}
        ) end as rr_{{ bound }},
    {%- endfor %}
    effects.unadjusted_rr as rr_unadjusted,
    if(effects.input = 'direct_paf', effects.value, null) as paf,
    effects.origin as source
from effects
inner join risks on effects.risk_key = risks.name_key
inner join causes on effects.cause_key = causes.name_key
inner join locations on effects.location_key = locations.name_key
order by all
