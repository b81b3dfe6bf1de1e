with rates as ({{ fertility_bands() }}),

holders as ({{ nearest_holders('rates') }}),

women as (
    select * from {{ ref('int_stated_people') }}
    where sex = 'female' and location_key in (select holders.location_key from holders)
),

bands as (
    select distinct
        age_start,
        age_end
    from rates
),

-- The finest bands serve if they fill the ages from 15 to 49, and else the rate for all of those.
computed as (
    select
        mothers.location_key,
        mothers.year,
        fsum(mothers.value * rates.value) as births,
        bool_or(rates.is_forecast) or (mothers.location_key, mothers.year) in (
            select (women.location_key, women.year) from women
            where women.source != 'given'
        ) as is_forecast
    from ({{ population_in_bands('women', 'bands') }}) as mothers
    inner join holders on mothers.location_key = holders.location_key
    inner join rates
        on
            holders.source_key = rates.location_key
            and mothers.year = rates.year
            and {{ same_ages('mothers', 'rates') }}
    where rates.is_leaf or (rates.age_start = 15 and rates.age_end = 50)
    group by mothers.location_key, mothers.year, rates.is_leaf
    having
        abs(fsum(greatest(least(rates.age_end, 50) - greatest(rates.age_start, 15), 0)) - 35) < 1e-9
    qualify
        rates.is_leaf = max(rates.is_leaf) over (partition by mothers.location_key, mothers.year)
),

given as (
    select
        location_key,
        year::integer as year,
        min(value) filter (where sex = 'male') as boys,
        min(value) filter (where sex = 'female') as girls,
        coalesce(boys + girls, min(value) filter (where sex = 'both')) as births
    from {{ ref('stg_input_rows') }}
    where input = 'livebirths'
    group by all
    having births is not null
),

anchors as (
    select
        given.location_key,
        given.year,
        given.births as estimate,
        computed.births as forecast
    from given
    inner join computed on given.location_key = computed.location_key and given.year = computed.year
),

anchored as (
    select
        computed.*,
        anchors.year as anchor_year,
        anchors.estimate,
        anchors.forecast
    from computed
    anti join given on computed.location_key = given.location_key and computed.year = given.year
    left join anchors on computed.location_key = anchors.location_key
    qualify row_number() over (
        partition by computed.location_key, computed.year
        order by abs(anchors.year - computed.year), anchors.year
    ) = 1
),

totals as (
    select
        location_key,
        year,
        births,
        false as is_forecast,
        'given' as source,
        null::double as shift_ratio
    from given
    union all
    select
        location_key,
        year,
        coalesce({{ shifted(
            'births', 'estimate', 'forecast',
            'min(births + estimate - forecast) over (partition by location_key, anchor_year) < 0'
        ) }}, births) as births,
        is_forecast,
        if(estimate is null, 'computed', 'shifted') as source,
        estimate / nullif(forecast, 0) as shift_ratio
    from anchored
),

-- Without births by sex, there are 105 boys to 100 girls.
with_sexes as (
    select
        totals.*,
        coalesce(sexed.boys / sexed.births, 105 / 205) as male_share
    from totals
    left join given as sexed
        on totals.location_key = sexed.location_key and sexed.boys + sexed.girls > 0
    qualify row_number() over (
        partition by totals.location_key, totals.year
        order by abs(sexed.year - totals.year), sexed.year
    ) = 1
)

select
    location_key,
    year,
    unnest(['male', 'female', 'both']) as sex,
    births * unnest([male_share, 1 - male_share, 1]) as value,
    is_forecast,
    source,
    shift_ratio
from with_sexes
