with upper_causes as ({{ ancestors_of('cause') }}),

reached as (
    select
        topic,
        cause_key,
        min(age_start) as age_start,
        max(age_end) as age_end
    from {{ ref('int_risk_offers') }}
    group by topic, cause_key
),

served as (
    select distinct
        cell_id,
        risk_key
    from {{ ref('int_matches') }}
),

within_reach as (
    select
        topics.topic,
        topics.risk,
        {{ cell_text('cells') }} as cell,
        served.cell_id is not null as is_served,
        case
            when cells.is_age_remainder then 'remainder'
            when cells.age_end > reached.age_end then 'runs past'
        end as reason,
        -- What All ages holds beyond a served burden of under-fives is of older people.
        cells.is_age_remainder
        and cells.age_end > reached.age_end
        and min(cells.age_start) filter (where is_served) over in_series <= reached.age_start
        and max(cells.age_end) filter (where is_served) over in_series >= reached.age_end
            as is_older
    from {{ ref('int_cells') }} as cells
    inner join upper_causes on cells.cause_key = upper_causes.name_key
    inner join reached
        on upper_causes.ancestor_key = reached.cause_key and {{ ages_overlap('cells', 'reached') }}
    inner join {{ ref('int_risk_topics') }} as topics on reached.topic = topics.topic
    left join served on cells.cell_id = served.cell_id and topics.risk_key = served.risk_key
    where cells.risk_key is null
    window in_series as (partition by topics.topic, cells.location_key, cells.year, cells.cause_key)
)

select
    {{ finding('warning', 'ages_too_coarse', "'burden'") }},
    format(
        'The relative risks of {0} stop at the age of {1}, and ' || case reason
            when 'runs past' then 'the burden has a band that runs past it.'
            when 'remainder' then 'the burden leaves younger ages in the remainder of a total.'
            else 'another year, measure, sex or place has bands that do not fit beside these.'
        end || ' So these get no PAF for it, and stay in the denominators: {2}. Give the burden of '
        || 'each place in bands that run from birth to {1}, in every year and measure.',
        risk,
        case topic
            when 'births' then '28 days' when 'exclusive_breastfeeding' then '6 months'
            else '5 years'
        end,
        {{ some_of('cell') }}
    ) as message
from within_reach
where not is_served and is_older is not true
group by topic, risk, reason
