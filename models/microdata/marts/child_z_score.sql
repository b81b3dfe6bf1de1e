-- depends_on: {{ ref('int_findings') }}
with places as ({{ names_of('location') }})

select
    records.file,
    records.row_number,
    row_number() over (
        partition by records.file, records.row_number order by people.row_id
    )::integer as reading,
    people.person,
    places.name as location,
    people.year,
    people.survey,
    nullif(people.sex, 'both') as sex,
    people.age_days::integer as age_days,
    people.has_oedema,
{%- for score in ['haz', 'waz', 'whz', 'bmi_z'] %}
    scores.{{ score }},
    scores.is_{{ score }}_flagged{{ ',' if not loop.last }}
{%- endfor %}
from {{ ref('int_people') }} as people
inner join {{ ref('int_body_scores') }} as scores on people.row_id = scores.row_id
inner join {{ ref('stg_input_records') }} as records on people.row_id = records.row_id
inner join places on people.location_key = places.name_key
where
    people.age_years >= 0
    and people.age_years < 5
    and people.survey_id in (
        select measures.survey_id
        from {{ ref('int_person_measures') }} as measures
        where measures.measure in ('haz', 'waz')
    )
order by records.file, records.row_number, reading
