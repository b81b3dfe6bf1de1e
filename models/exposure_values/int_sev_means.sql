with locations as ({{ ancestors_with_groups('location') }}),

strata as (
    select
        sum_id,
        risk_key,
        location_key,
        year,
        sex,
        min(age) as age,
        age_start,
        age_end,
        -- A cause's own band is reported too, where it is wider than the finest.
        list(distinct struct_pack(label := cell_age, first := cell_age_start, last := cell_age_end))
        filter (where cell_age_start != age_start or cell_age_end != age_end) as wider_bands
    from {{ ref('int_sev_terms') }}
    group by sum_id, risk_key, location_key, year, sex, age_start, age_end
),

placed as materialized (
    select
        strata.*,
        population.population,
        locations.ancestor_key as total_key,
        locations.distance
    from strata
    inner join locations on strata.location_key = locations.name_key
    left join {{ ref('int_population') }} as population
        on {{ same_stratum('strata', 'population') }}
    where locations.ancestor_key != 'all locations' or locations.distance = 0
),

-- Strata that overlap would count some people twice.
overlapping as (
    select
        one.risk_key,
        locations.ancestor_key as total_key,
        one.year
    from placed as one
    inner join strata as other
        on
            one.risk_key = other.risk_key
            and one.total_key = other.location_key
            and {{ same_year('one', 'other') }}
            and {{ sexes_overlap('one', 'other') }}
            and {{ ages_overlap('one', 'other') }}
            and one.sum_id != other.sum_id
    inner join locations on one.total_key = locations.name_key
    group by one.risk_key, locations.ancestor_key, one.year
),

studied as (
    select
        location_key,
        year
    from strata
    union
    select
        location_key,
        year
    from {{ ref('int_cells') }}
    where not ends_with(location, ' (remainder)')
),

place_counts as (
    select
        locations.ancestor_key as total_key,
        studied.year,
        count(*) as place_count
    from studied
    inner join locations on studied.location_key = locations.name_key
    group by locations.ancestor_key, studied.year
),

by_sex as (
    select
        placed.*,
        unnest(list_distinct([placed.sex, 'both'])) as total_sex
    from placed
),

parts as (
    select
        *,
        unnest(list_concat([
            struct_pack(label := 'All ages', first := null::double, last := null::double),
            struct_pack(label := null, first := age_start, last := age_end)
        ], if(distance = 0, wider_bands, null))) as band
    from by_sex
)

select
    parts.risk_key,
    parts.total_key as location_key,
    parts.year,
    parts.total_sex as sex,
    coalesce(min(parts.band.label), min(parts.age)) as age,
    min(parts.age_start) as age_start,
    max(parts.age_end) as age_end,
    list(parts.sum_id) as stratum_ids,
    list(parts.population) as people,
    case
        when count(parts.population) < count(*) or sum(parts.population) = 0 then 'no_population'
        when count(overlapping.risk_key) > 0 then 'overlap'
        -- A mean over one sex, or over some of the places, must not pass for that of everyone.
        when
            count(distinct parts.location_key) filter (where parts.sex != 'male')
            + count(distinct parts.location_key) filter (where parts.sex != 'female')
            < min(place_counts.place_count) * if(parts.total_sex = 'both', 2, 1)
            then 'incomplete'
    end as problem,
    min(place_counts.place_count) as place_count
from parts
inner join place_counts
    on parts.total_key = place_counts.total_key and {{ same_year('parts', 'place_counts') }}
left join overlapping
    on
        parts.risk_key = overlapping.risk_key
        and parts.total_key = overlapping.total_key
        and {{ same_year('parts', 'overlapping') }}
group by
    parts.risk_key, parts.total_key, parts.year, parts.total_sex, parts.band.first, parts.band.last
