with ancestors as ({{ ancestors_of('location') }}),

names as ({{ names_of('location') }}),

usable as (
    select * from {{ ref('int_survey_rows') }} where reason is null
),

topics as (
    select topic from usable
    group by topic
    having not bool_and(is_held_out)
),

surveyed as (
    select
        topic,
        location_key,
        not bool_and(is_held_out) as has_surveys
    from usable
    where topic in (select topics.topic from topics)
    group by topic, location_key
),

-- The highest place above each that the user names.
trees as (
    select
        ancestors.name_key,
        ancestors.ancestor_key as top_key
    from ancestors
    inner join names on ancestors.ancestor_key = names.name_key
    where names.parent_key = 'all locations' or ancestors.name_key = 'all locations'
),

with_covariates as (
    select distinct location_key from {{ ref('stg_input_rows') }}
    where input = 'covariates' and location_key != 'all locations'
),

-- `locations` may hold other hierarchies, about which the surveys say nothing.
chosen as (
    select
        surveyed.topic,
        trees.top_key
    from surveyed
    inner join trees on surveyed.location_key = trees.name_key
    union
    select
        topics.topic,
        trees.top_key
    from with_covariates
    inner join trees on with_covariates.location_key = trees.name_key
    cross join topics
    anti join surveyed on topics.topic = surveyed.topic and surveyed.location_key = 'all locations'
),

places as (
    select
        chosen.topic,
        trees.name_key as location_key
    from chosen
    inner join trees on chosen.top_key = trees.top_key
    union
    select
        topic,
        'all locations' as location_key
    from chosen
    group by topic
    having count(*) > 1 and count(*) = (select count(distinct trees.top_key) - 1 from trees)
),

holders as (
    select distinct
        places.topic,
        names.parent_key as location_key
    from places
    inner join names on places.location_key = names.name_key
)

select
    places.topic,
    places.location_key,
    names.name as location,
    names.parent_key,
    coalesce(surveyed.has_surveys, false) as has_surveys,
    holders.topic is null as is_leaf,
    is_leaf or coalesce(surveyed.has_surveys, false) as is_modelled
from places
inner join names on places.location_key = names.name_key
left join holders on places.topic = holders.topic and places.location_key = holders.location_key
left join surveyed on places.topic = surveyed.topic and places.location_key = surveyed.location_key
