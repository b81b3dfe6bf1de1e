-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }}),

exclusions as (
    select * from {{ ref('int_person_exclusions') }}
)

select
    exclusions.input,
    places.name as location,
    exclusions.year,
    exclusions.survey,
    exclusions.indicator,
    exclusions.reason,
    exclusions.excluded as excluded_count
from exclusions
inner join places on exclusions.location_key = places.name_key
order by all
