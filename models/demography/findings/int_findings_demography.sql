with names as ({{ names_of('location') }}),

people as (
    select * from {{ ref('int_people_by_age') }}
),

births as (
    select * from {{ ref('int_livebirths') }} where sex = 'both'
),

young_bands (age_start, age_end) as (
    values (0, 1), (0, 5)
),

children as ({{ population_in_bands('people', 'young_bands') }}),

rates as ({{ series_of('fertilityrate') }}),

holders as ({{ nearest_holders('rates') }}),

gdp as ({{ series_of('gdppercapita') }}),

schooled as (
    select distinct
        location_key,
        sex,
        greatest(age_start, 15) as age_start,
        least(age_end, 80) as age_end
    from ({{ series_of('education') }} and age_end > 15 and age_start < 80) as education
),

cases as (
    select
        'population_' || source as code,
        location_key,
        year
    from people
    where source != 'split' or exists (select 1 from {{ ref('int_topics') }})
    union all by name
    select
        'population_far_from_forecast' as code,
        location_key,
        year
    from {{ ref('int_stated_people') }}
    where shift_ratio not between 0.8 and 1.25
    union all by name
    select
        'livebirths_' || if(shift_ratio not between 0.8 and 1.25, 'far_from_fertility', source)
            as code,
        location_key,
        year
    from births
    union all by name
    select
        'livebirths_far_from_population' as code,
        births.location_key,
        births.year
    from births
    inner join children
        on births.location_key = children.location_key and births.year = children.year
    where
        children.sex = 'both'
        and children.value / children.age_end not between births.value / 2 and births.value * 2
    union all by name
    select
        'livebirths_not_computed' as code,
        people.location_key,
        people.year
    from people
    semi join holders on people.location_key = holders.location_key
    anti join births on people.location_key = births.location_key and people.year = births.year
    union all by name
    select
        'education_weights_' || replace(weights, ' ', '_') as code,
        location_key,
        year
    from {{ ref('int_mean_education') }}
    union all by name
    select
        'income_lag_short' as code,
        gdp.location_key,
        gdp.year
    from gdp
    left join {{ ref('int_sdi') }} as sdi
        on gdp.location_key = sdi.location_key and gdp.year = sdi.year
    qualify
        sdi.source in ('computed', 'continued')
        and gdp.year < min(gdp.year) over (partition by gdp.location_key) + 9
    union all by name
    select
        'education_of_some_adults' as code,
        location_key
    from schooled
    group by location_key
    having sum({{ stratum_size('schooled') }}) < 2 * (80 - 15) - 1e-9
),

wordings as ({{ demography_wordings() }}),

places as (
    select
        cases.code,
        concat_ws(' in ', names.name, {{ year_span('cases.year') }}) as place
    from cases
    inner join names on cases.location_key = names.name_key
    group by cases.code, names.name
)

select
    wordings.severity,
    wordings.input,
    wordings.code,
    format(wordings.wording, {{ some_of('places.place') }}) as message
from places
inner join wordings on places.code = wordings.code
group by wordings.severity, wordings.input, wordings.code, wordings.wording
