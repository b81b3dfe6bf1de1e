with input_rows as (
    select * from {{ ref('stg_input_rows') }}
),

with_effects as (
    select risk_key from input_rows
    where input in ('relative_risk', 'studies') or mediator_key is not null
    union
    select risk_key from {{ ref('int_nutrition_risks') }}
    where input = 'relative_risk'
),

ancestors as ({{ ancestors_of('location') }}),

estimated as (
    select
        estimates.* exclude (category),  -- noqa: RF02
        kinds.risk_key,
        kinds.kind,
        kinds.category,
        kinds.category_key,
        kinds.sd
    from {{ ref('int_estimates') }} as estimates
    inner join {{ ref('int_estimated_kinds') }} as kinds
        on
            estimates.indicator = kinds.indicator
            and estimates.category is not distinct from kinds.estimated_category
    semi join with_effects on kinds.risk_key = with_effects.risk_key
    where estimates.is_exposure
),

-- The user's own exposure wins wherever it reaches, however coarse it is.
own as materialized (
    select
        ancestors.name_key as location_key,
        stated.risk_key,
        stated.year,
        stated.sex,
        stated.age_start,
        stated.age_end
    from input_rows as stated
    inner join ancestors on stated.location_key = ancestors.ancestor_key
    semi join {{ ref('int_topics') }} as topics on stated.risk_key = topics.risk_key
    where stated.input = 'exposure' and stated.scenario_key is null
)

select
    estimated.estimate_id as row_id,
    'the estimate of ' || estimated.indicator as origin,
    'exposure' as input,
    estimated.risk_key,
    estimated.location_key,
    estimated.year,
    estimated.sex,
    estimated.age_start,
    estimated.age_end,
    estimated.kind,
    if(estimated.kind = 'category', 'people', null) as share_of,
    estimated.category,
    estimated.category_key,
    estimated.sd,
    estimated.value,
    estimated.value_draws as given_draws
from estimated
anti join own
    on
        estimated.risk_key = own.risk_key
        and estimated.location_key = own.location_key
        and coalesce(own.year, estimated.year) = estimated.year
        and {{ sexes_overlap('estimated', 'own') }}
        and {{ ages_overlap('estimated', 'own') }}
