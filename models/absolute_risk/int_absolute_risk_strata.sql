{%- set series = 'risk_key, cause_key, location_key, year' -%}

with places as ({{ ancestors_of('location') }}),

risk_inputs as (
    select * from {{ ref('int_risk_inputs') }}
),

sets as (
    select
        set_id,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        input,
        {{ series }},
        sex,
        age_start,
        age_end,
        min(kind) as kind,
        count(*) as row_count,
        bool_or(family = 'ensemble') is true as is_ensemble
    from risk_inputs
    where
        (is_absolute or input in ('exposure', 'ensemble_weights'))
        and scenario_key is null and set_id is not null
        and risk_key in (select curves.risk_key from risk_inputs as curves where curves.is_absolute)
    group by all
),

outcomes as (
    select distinct
        risk_key,
        cause_key
    from sets
    where cause_key is not null
),

people as (
    select * from {{ ref('stg_population') }}
),

offers as (
    select
        outcomes.cause_key,
        peopled.location_key,
        peopled.year,
        places.distance,
        sets.year is null as is_undated,
        sets.* exclude (cause_key, location_key, year)  -- noqa: RF02
    from (select distinct people.location_key, people.year from people) as peopled  -- noqa: LT09
    inner join places on peopled.location_key = places.name_key
    inner join sets
        on
            places.ancestor_key = sets.location_key
            and (sets.year is null or peopled.year = sets.year)
    inner join outcomes
        on
            sets.risk_key = outcomes.risk_key
            and coalesce(sets.cause_key, outcomes.cause_key) = outcomes.cause_key
),

served as (
    select {{ series }} from offers
    group by {{ series }}
    having list_has_all(list(input), ['exposure', 'relative_risk'])
),

above as (
    select served.* replace (places.ancestor_key as location_key)
    from served
    inner join places on served.location_key = places.name_key and places.distance > 0
),

-- A place is the sum of the places inside it.
finest as (
    select served.* from served
    anti join above
        on
            served.cause_key = above.cause_key
            and served.location_key = above.location_key
            and {{ same_year('served', 'above') }}
),

-- Strata are cut wherever an input changes, and also by the population's own bands if it can be.
cuts as (
    select
        finest.*,
        offers.sex,
        offers.age_start,
        offers.age_end,
        unnest([true, false]) as is_fine
    from finest
    inner join offers
        on
            {{ same_pair('finest', 'offers') }}
            and finest.location_key = offers.location_key
            and {{ same_year('finest', 'offers') }}
    union all
    select
        finest.*,
        people.sex,
        people.age_start,
        people.age_end,
        true as is_fine
    from finest
    inner join people
        on finest.location_key = people.location_key and {{ same_year('finest', 'people') }}
),

divisions as (
    select
        {{ series }},
        is_fine,
        list_sort(list_distinct(flatten(list([age_start, age_end])))) as ages,
        if(bool_and(sex = 'both'), ['both'], ['male', 'female']) as sexes
    from cuts
    group by all
),

pieces as ({{ cell_parts_of('divisions') }}),

bands as (
    select distinct
        age_start,
        age_end
    from pieces
),

population as ({{ population_in_bands('people', 'bands') }}),

-- The most specific row wins, as in int_matches.
{%- set generality = "(offers.distance, offers.is_undated, offers.sex != pieces.sex or not "
    ~ same_ages('offers', 'pieces') ~ ", offers.sex = 'both', -offers.age_start, offers.age_end)" %}
matched as (
    select
        {%- for name, input in [
            ('curve', 'relative_risk'), ('exposure', 'exposure'), ('weights', 'ensemble_weights')
        ] %}
            arg_min(offers, {{ generality }})  -- noqa: LT05, RF02
            filter (where offers.input = '{{ input }}') as {{ name }},
        {%- endfor %}
        pieces.*
    from pieces
    inner join offers
        on
            {{ same_pair('pieces', 'offers') }}
            and pieces.location_key = offers.location_key
            and {{ same_year('pieces', 'offers') }}
            and {{ stratum_contains('offers', 'pieces') }}
    group by all
),

counted as (
    select
        matched.*,
        population.value as people,
        exists(
            select 1 from people
            where
                people.location_key = matched.location_key and {{ same_year('people', 'matched') }}
                and {{ sexes_overlap('people', 'matched') }}
                and {{ ages_overlap('people', 'matched') }}
        ) as is_within_population
    from matched
    left join population on {{ same_stratum('matched', 'population') }}
    where matched.curve is not null
    qualify matched.is_fine = (count(*) filter (
        where
        matched.is_fine and matched.exposure is not null
        and is_within_population and population.value is null
    ) over (partition by matched.{{ series.split(', ') | join(', matched.') }}) = 0)
)

select
    {{ series }},
    sex,
    age_start,
    age_end,
    people,
    is_within_population,
    curve.row_id,
    curve.origin,
    curve.set_id as rr_set_id,
    exposure.set_id as exposure_set_id,
    if(exposure.is_ensemble, weights.set_id, null) as weights_set_id,
    -- Attribution names the fault in any other.
    exposure.kind != 'category' and curve.row_count > 1
    and (not exposure.is_ensemble or weights_set_id is not null) as can_be_integrated,
    dense_rank() over (order by rr_set_id, exposure_set_id, weights_set_id) as calculation_id,
    {{ is_own('location_key') }} as is_drawn
from counted
