-- depends_on: {{ ref('int_findings') }}
with people as (
    select * from {{ ref('int_people_by_age') }}
    where source != 'births' and age_end <= 50
),

places as ({{ names_of('location') }}),

bands (age_start, age_end) as (
    values (0, 0.5), (0.5, 1), (1, 2), (2, 5), (0, 5), (15, 50)
),

in_bands as ({{ population_in_bands('people', 'bands') }}),

stated as (
    select * from people where source != 'split'
),

unsplit as ({{ population_in_bands('stated', 'bands') }}),

counts as (
    select
        in_bands.*,
        'population' as measure,
        bool_or(people.is_forecast) as is_forecast,
        case
            when count(unsplit.value) = 0 then 'split'
            when bool_or(people.source in ('shifted', 'scaled')) then 'shifted'
            else 'given'
        end as source
    from in_bands
    inner join people
        on
            in_bands.location_key = people.location_key
            and {{ same_year('in_bands', 'people') }}
            and {{ stratum_contains('in_bands', 'people') }}
    left join unsplit on {{ same_stratum('in_bands', 'unsplit') }}
    where in_bands.age_start < 15 or in_bands.sex = 'female'
    group by
        in_bands.location_key, in_bands.year, in_bands.sex, in_bands.age_start, in_bands.age_end,
        in_bands.value
),

births as (
    select * from {{ ref('int_livebirths') }}
),

measures as (
    select * from counts
    union all by name
    select
        * exclude (shift_ratio),
        'livebirths' as measure,
        0 as age_start,
        0 as age_end
    from births
    union all by name
    select
        women.* replace (
            'general_fertility_rate' as measure,
            births.value / women.value as value,
            women.is_forecast or births.is_forecast as is_forecast,
            'computed' as source
        )
    from counts as women
    inner join births on women.location_key = births.location_key and women.year = births.year
    where women.age_start = 15 and women.value > 0 and births.sex = 'both'
)

select
    measures.measure,
    places.name as location,
    measures.year,
    measures.sex,
    if(measures.age_end = 0, 'Birth', {{ age_label('measures.age_start', 'measures.age_end') }})
        as age,
    measures.age_start::double as age_start,
    measures.age_end::double as age_end,
    measures.value,
    measures.is_forecast,
    measures.source
from measures
inner join places on measures.location_key = places.name_key
order by all
