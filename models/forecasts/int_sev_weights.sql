{%- set stratum = 'topic, sex, age_start, age_end' -%}

-- A category's weight is its share of the highest excess risk. The SEV is their mean over people.
with risks as (
    select
        topics.topic,
        effects.set_id,
        effects.cause_key,
        effects.endpoint,
        effects.sex,
        effects.age_start,
        effects.age_end,
        effects.category_key,
        greatest(effects.value - 1, 0) as excess
    from {{ ref('int_risk_inputs') }} as effects
    inner join {{ ref('int_topics') }} as topics on effects.risk_key = topics.risk_key
    where effects.input = 'relative_risk' and effects.kind = 'category'
    qualify coalesce(effects.endpoint, '') != 'morbidity' or bool_and(
        coalesce(effects.endpoint, '') = 'morbidity'
    ) over (partition by topics.topic, effects.cause_key)
),

shares as (
    select
        *,
        excess / max(excess) over in_set as share
    from risks
    window in_set as (partition by set_id)
    qualify max(excess) over in_set > 0
),

set_counts as (
    select
        {{ stratum }},
        count(distinct set_id) as set_count
    from shares
    group by {{ stratum }}
)

select
    shares.topic,
    shares.sex,
    shares.age_start,
    shares.age_end,
    shares.category_key,
    round(sum(shares.share) / min(set_counts.set_count), 12) as weight
from shares
inner join set_counts
    on
        shares.topic = set_counts.topic
        and shares.sex = set_counts.sex
        and {{ same_ages('shares', 'set_counts') }}
group by all
