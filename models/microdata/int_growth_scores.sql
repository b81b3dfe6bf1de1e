select
    people.row_id,
    people.survey_id,
    people.location_key,
    people.year,
    people.sex,
    people.age_years,
    people.sample_weight,
    case when not scores.is_haz_flagged then scores.haz end as haz,
    case when not scores.is_waz_flagged then scores.waz end as waz,
    case when not scores.is_whz_flagged then scores.whz end as whz
from {{ ref('int_body_scores') }} as scores
inner join {{ ref('int_people') }} as people on scores.row_id = people.row_id
where coalesce(scores.haz, scores.waz, scores.whz) is not null
