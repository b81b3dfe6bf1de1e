with people as (
    select * from {{ ref('int_people') }}
),

measures as (
    select * from {{ ref('int_person_measures') }}
),

strata as (
    select
        input,
        survey_name,
        sampling_stratum,
        min(row_id) as row_id,
        arg_min(origin, people.row_id) as origin,
        count(*) over (partition by survey_id) = 1 as is_whole_survey,
        {{ sampling_units() }} as units
    from people
    where sample_weight > 0
    group by input, survey_id, survey_name, sampling_stratum
    having count(cluster) + count(sampling_stratum) > 0
),

lonely as (
    select
        {{ finding('warning', 'lonely_cluster', 'input') }},
        format(
            '{}, column cluster: ', {{ first_origin('strata') }}
        ) || case
            when is_whole_survey
                then format('the survey ({}) has one cluster, so no standard errors.', survey_name)
            else format(
                'it is the only one of its stratum in the survey ({}). It is compared with the '
                || 'survey''s mean, which widens the standard errors; or merge the strata.',
                survey_name
            )
        end as message
    from strata
    where units < 2
    group by input, survey_name, is_whole_survey
),

files as (
    select
        input,
        survey_name,
        file,
        bool_or(is_weighted) as has_weights
    from people
    group by input, survey_name, file
),

half_weighted as (
    select
        {{ finding('warning', 'partly_weighted', 'input') }},
        format(
            '{}: it has no sample_weight, unlike {} of the same survey ({}), so its people get a '
            || 'weight of 1. Add the weights.',
            min(file) filter (where not has_weights), min(file) filter (where has_weights),
            survey_name
        ) as message
    from files
    group by input, survey_name
    having count(distinct has_weights) = 2
),

repeats as (
    select
        input,
        survey_name,
        max(row_id) as row_id,
        arg_max(origin, people.row_id) as origin,
        arg_min(origin, people.row_id) as first_origin
    from people
    where person is not null
    group by
        input, survey_name, person, cluster, sex, age_years, weight_kg, height_cm, haemoglobin,
        breastfeeding, birthweight_g, gestation_weeks
    having count(*) > 1
),

repeated as (
    select
        {{ finding('warning', 'repeated_person', 'input') }},
        format(
            '{}: it has the person and the values of {}, and both are counted. Remove any copies.',
            {{ first_origin('repeats') }}, arg_min(first_origin, row_id)
        ) as message
    from repeats
    group by input, survey_name
),

age_groups as (
    select
        people.input,
        people.survey_name,
        measures.measure,
        {{ age_label('measures.age_start', 'measures.age_end') }} as age,
        min(people.row_id) as row_id,
        arg_min(people.origin, people.row_id) as origin
    from measures
    inner join people on measures.row_id = people.row_id
    where measures.reason is null and people.input = 'measurements'
    group by
        people.input, people.survey_name, measures.measure, measures.age_start, measures.age_end
    having
        count(*) >= 30
        and max(people.age_years) - min(people.age_years)
        < 0.55 * (measures.age_end - measures.age_start)
),

narrow as (
    select
        {{ finding('warning', 'narrow_ages', 'input') }},
        format(
            '{}: for {}, this survey ({}) covers only about half or less of the ages {}, but is '
            || 'taken to stand for them all.',
            arg_min(origin, row_id), {{ some_of('measure') }}, survey_name, {{ some_of('age') }}
        ) as message
    from age_groups
    group by input, survey_name
),

unused as (
    select
        {{ finding('warning', 'survey_unused', 'people.input') }},
        format(
            '{}: nobody in this survey ({}) has the sex, age and measurements that an indicator '
            || 'needs.', {{ first_origin('people') }}, people.survey_name
        ) as message
    from people
    where
        people.survey_id not in (
            select measures.survey_id from measures where measures.reason is null
        )
    group by people.input, people.survey_name
)

{{ findings_from(['lonely', 'half_weighted', 'repeated', 'narrow', 'unused']) }}
