with input_rows as (
    select * from {{ ref('stg_input_rows') }}
),

categories as (
    select distinct
        topic,
        lower(category) as category_key
    from {{ ref('nutrition_relative_risks') }}
),

-- Relative risks by severity are of no use beside the user's own exposure in another form.
otherwise_exposed as (
    select topics.topic
    from input_rows
    inner join {{ ref('nutrition_topics') }} as topics on input_rows.risk_key = topics.risk_key
    anti join categories
        on topics.topic = categories.topic and input_rows.category_key = categories.category_key
    where input_rows.input = 'exposure' and input_rows.scenario_key is null
)

select
    topics.topic,
    topics.risk_key,
    topics.risk,
    topics.age_start,
    if(topics.topic = 'births', 28 / 365, topics.age_end) as age_end
from {{ ref('nutrition_topics') }} as topics
semi join {{ ref('int_topics') }} as estimated on topics.topic = estimated.topic
semi join {{ ref('nutrition_causes') }} as causes on topics.topic = causes.topic
anti join otherwise_exposed on topics.topic = otherwise_exposed.topic
