with included as (
    select * from {{ ref('int_person_measures') }} where reason is null
),

completed as (
    select
        included.* replace (  -- noqa: AM04
            coalesce(imputed.people, included.people) as people,
            coalesce(imputed.birthweight_g, included.measured) as measured
        ),
        imputed.imputation,
        people.sampling_stratum,
        people.cluster
    from included
    inner join {{ ref('int_people') }} as people on included.row_id = people.row_id
    left join {{ ref('int_imputed_birthweights') }} as imputed
        on included.row_id = imputed.row_id and included.measure = 'birthweight'
),

outcomes as ({{ person_indicators('completed') }}),

-- Children of 2-4 and women of 15-19 do not make a survey of ages 2-19.
spans as (
    select
        survey_id,
        measure,
        definition_key,
        case when count(distinct sex) = 1 then min(sex) else 'both' end as sex,
        min(age_start) as age_start,
        max(age_end) as age_end
    from included
    group by survey_id, measure, definition_key
    having
        measure != 'bmi'
        or 5 * (count(distinct included.age_end) - 1)
        = max(included.age_end) - min(included.age_end)
),

in_groups as (
    select * from outcomes
    union all by name
    select
        outcomes.* replace (
            spans.sex as sex, spans.age_start as age_start, spans.age_end as age_end
        )
    from outcomes
    inner join spans
        on
            outcomes.survey_id = spans.survey_id
            and outcomes.measure = spans.measure
            and outcomes.definition_key is not distinct from spans.definition_key
    where outcomes.sex != spans.sex or not {{ same_ages('outcomes', 'spans') }}
)

select
    survey_id,
    indicator,
    definition_key,
    sex,
    age_start,
    age_end,
    imputation,
    sampling_stratum,
    cluster,
    min(row_id) as row_id,
    sum(people) as sample_size,
    {%- for name, weight in [('w', 'sample_weight'), ('ww', 'sample_weight ** 2')] %}
        fsum(people * {{ weight }}) as {{ name }},
        fsum(people * {{ weight }} * outcome) as {{ name }}y,
    {%- endfor %}
    fsum(people * (sample_weight * outcome) ** 2) as wwyy
from in_groups
where reason is null
group by all
