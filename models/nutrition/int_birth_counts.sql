with births as (
    select
        people.row_id,
        people.origin,
        people.file,
        people.survey,
        people.survey_id,
        stated.gestation_weeks,
        stated.birthweight_g,
        stated.death_day,
        people.people as births,
        people.people * people.sample_weight as weight
    from {{ ref('int_people') }} as people
    inner join {{ ref('stg_input_rows') }} as stated on people.row_id = stated.row_id
    where people.input = 'births'
),

-- Weights have no common scale between surveys, so each counts for the births that it saw.
scaled as (
    select * replace (weight * fsum(births) over in_survey / fsum(weight) over in_survey as births)
    from births
    where weight > 0
    window in_survey as (partition by survey_id)
),

weighted as (
    select
        *,
        count(death_day) over in_place > 0 as has_deaths,
        count(death_day) over in_file > 0 as is_death_recorded,
        fsum(births) over in_place as survey_births,
        births * (if(death_day < 28, 1, 0) - 0.2) as excess_deaths,
        -- A few deaths over a fifth may be chance.
        greatest(fsum(excess_deaths) over in_file, fsum(excess_deaths) over in_place) > 5
            as is_deadly
    from scaled
    window
        in_place as (partition by file, survey_id),
        in_file as (partition by file, survey)
),

mortality as (
    select fsum(births) filter (where death_day < 28) / fsum(births) as probability
    from weighted
    where has_deaths
)

select
    min(weighted.row_id) as row_id,
    arg_min(weighted.origin, weighted.row_id) as origin,
    weighted.gestation_weeks,
    weighted.birthweight_g,
    coalesce(
        weighted.gestation_weeks between 15 and 50 and weighted.birthweight_g between 200 and 8000,
        false
    ) as has_both,
    weighted.is_death_recorded,
    weighted.is_deadly or (weighted.has_deaths and mortality.probability > 0.2) as lacks_survivors,
    -- An empty death_day means alive only where deaths were looked for.
    weighted.has_deaths or (
        weighted.is_death_recorded
        and coalesce(weighted.survey_births * mortality.probability, 0) < 7
    ) as is_linked,
    fsum(weighted.births) as births,
    fsum(if(weighted.death_day < 7, weighted.births, 0)) as early_deaths,
    fsum(if(weighted.death_day >= 7 and weighted.death_day < 28, weighted.births, 0)) as late_deaths
from weighted
cross join mortality
group by
    weighted.gestation_weeks, weighted.birthweight_g, weighted.is_death_recorded,
    lacks_survivors, is_linked
