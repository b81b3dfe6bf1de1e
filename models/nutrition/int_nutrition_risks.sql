with growth as (
    select unnest(risks, recursive := true)  -- noqa: AL03
    from {{ ref('int_growth_risks') }}
),

stacked as (
    select  -- noqa: AM07
        * exclude (topic, value_draws, lowest, highest, offered_start),  -- noqa: AM04
        value_draws as given_draws
    from {{ ref('int_banded_risks') }}
    union all by name
    select
        *,
        'relative_risk' as input
    from growth
    union all by name
    select
        'the estimated births' as origin,
        'exposure' as input,
        'people' as share_of,
        topics.risk_key,
        bins.location_key,
        bins.year,
        bins.sex,
        bins.age_start,
        bins.age_end,
        bins.category,
        bins.category_key,
        bins.value,
        bins.value_draws as given_draws
    from {{ ref('int_birth_results') }} as bins
    inner join {{ ref('int_risk_topics') }} as topics on topics.topic = 'births'
    where bins.is_attributed
)

select
    row_number() over (
        order by
            input, risk_key, cause_key, endpoint, location_key, year, sex, age_start, age_end,
            category_key
    ) as row_id,
    origin,
    input,
    risk_key,
    cause_key,
    endpoint,
    location_key,
    year::integer as year,
    sex,
    age_start,
    age_end,
    if(category is null, null, 'category') as kind,
    category,
    category_key,
    share_of,
    value,
    lower,
    upper,
    null::double as se,
    given_draws::float[] as given_draws,
    conservative_rr,
    unadjusted_rr
from stacked
