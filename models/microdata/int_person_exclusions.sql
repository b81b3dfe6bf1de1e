with excluded as (
    select * from {{ ref('int_person_measures') }} where reason is not null or is_oedema
),

by_indicator as ({{ person_indicators('excluded') }})

select
    people.input,
    people.location_key,
    people.year,
    people.survey,
    by_indicator.indicator,
    by_indicator.reason,
    ceil(round(sum(by_indicator.people), 6))::bigint as excluded
from by_indicator
inner join {{ ref('int_people') }} as people on by_indicator.row_id = people.row_id
where by_indicator.reason is not null
group by all
