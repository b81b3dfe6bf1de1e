{%- set group = 'survey_id, indicator, definition_key, sex, age_start, age_end' %}

with people as (
    select * from {{ ref('int_people') }}
),

sums as (
    select
        *,
        dense_rank() over (order by {{ group }}) as group_id
    from {{ ref('int_cluster_sums') }}
),

-- Every sampled unit counts, though it holds nobody of the group: the group's size is random too.
strata as (
    select
        survey_id,
        sampling_stratum,
        {{ sampling_units() }} as units
    from people
    where sample_weight > 0
    group by survey_id, sampling_stratum
),

imputations as (
    select distinct
        group_id,
        imputation
    from sums
    qualify imputation is not null or count(imputation) over (partition by group_id) = 0
),

-- Those who were measured belong to each completed data set.
clusters as (
    select
        sums.group_id,
        imputations.imputation,
        sums.survey_id,
        sums.sampling_stratum,
        sums.cluster,
    {%- for column in ['sample_size', 'w', 'wy', 'ww', 'wwy', 'wwyy'] %}
        sum(sums.{{ column }}) as {{ column }}{{ ',' if not loop.last }}
    {%- endfor %}
    from sums
    inner join imputations
        on
            sums.group_id = imputations.group_id
            and (sums.imputation is null or sums.imputation = imputations.imputation)
    group by all
),

linearised as (
    select
        *,
        sum(w) over data_set as total_weight,
        sum(wy) over data_set / total_weight as mean,
        wy - mean * w as residual,
        -- Without a cluster each person is a unit, so the squares are summed person by person.
        case when cluster is null then wwyy - 2 * mean * wwy + mean ** 2 * ww else residual ** 2 end
            as squares
    from clusters
    window data_set as (partition by group_id, imputation)
),

by_stratum as (
    select
        linearised.group_id,
        linearised.imputation,
        min(linearised.mean) as mean,
        sum(linearised.sample_size) as sample_size,
        sum(case when linearised.cluster is null then linearised.sample_size else 1 end) as units,
        -- A stratum's only unit is compared with the survey's mean, which errs on the wide side.
        case
            when min(strata.units) < 2 then sum(linearised.squares)
            else
                (min(strata.units) * sum(linearised.squares) - sum(linearised.residual) ** 2)
                / (min(strata.units) - 1)
        end / min(linearised.total_weight) ** 2 as variance
    from linearised
    inner join strata
        on
            linearised.survey_id = strata.survey_id
            and linearised.sampling_stratum is not distinct from strata.sampling_stratum
    group by linearised.group_id, linearised.imputation, linearised.sampling_stratum
),

data_sets as (
    select
        group_id,
        min(mean) as mean,
        sum(variance) as variance,
        sum(sample_size) as sample_size,
        sum(units) as units
    from by_stratum
    group by group_id, imputation
),

-- Rubin's rules. Rounding hides the order in which threads added the terms up.
pooled as (
    select
        group_id,
        round(avg(mean), 10) as value,
        avg(variance) + (1 + 1 / count(*)) * coalesce(var_samp(mean), 0) as variance,
        round(avg(sample_size), 6) as sample_size,
        max(units) as units
    from data_sets
    group by group_id
),

labels as (
    select
        {{ group }},
        group_id,
        min(row_id) as row_id
    from sums
    group by {{ group }}, group_id
)

select
    labels.row_id,
    people.origin,
    labels.indicator,
    people.location_key,
    people.year,
    labels.sex,
    labels.age_start,
    labels.age_end,
    people.survey,
    labels.definition_key,
    pooled.value,
    -- One unit, or people who are all alike, show no spread, which is not the same as certainty.
    case
        when pooled.units > 1 and pooled.variance > 1e-14 * pooled.value ** 2
            then round(sqrt(pooled.variance), 10)
    end as se,
    pooled.sample_size
from labels
inner join pooled on labels.group_id = pooled.group_id
inner join people on labels.row_id = people.row_id
