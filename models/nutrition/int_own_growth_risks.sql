with topics as (
    select
        topics.topic,
        topics.risk_key,
        topics.risk,
        estimated.topic is not null as is_estimated
    from {{ ref('nutrition_topics') }} as topics
    left join {{ ref('int_risk_topics') }} as estimated on topics.topic = estimated.topic
    where topics.topic in ({{ growth_topics() }})
)

select
    own.row_id,
    own.origin,
    topics.topic,
    topics.risk,
    own.risk_key,
    own.cause_key,
    own.endpoint,
    own.location_key,
    own.year::integer as year,
    own.sex,
    own.age_start,
    own.age_end,
    own.kind,
    own.category,
    own.category_key,
    own.level,
    own.value,
    own.lower,
    own.upper,
    own.se,
    own.given_draws,
    own.conservative_rr,
    coalesce(risks.interpolation, 'linear') as interpolation,
    risks.cap
from ({{ own_risk_inputs() }}) as own
inner join topics on own.risk_key = topics.risk_key
cross join {{ ref('stg_settings') }} as settings
left join {{ ref('stg_input_rows') }} as risks
    on risks.input = 'risks' and not risks.is_download and own.risk_key = risks.risk_key
where
    own.input = 'relative_risk'
    and (
        (own.kind = 'curve' and topics.is_estimated)
        or (own.kind = 'category' and settings.adjust_growth_risks)
    )
