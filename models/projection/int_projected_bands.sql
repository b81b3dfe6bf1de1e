with locations as (
    select * from {{ ref('int_projected_places') }}
),

places as (
    select
        *,
        least(base_year, start_year) as first_year
    from locations
    where followed_places = [location]
),

-- People are aged in whole years, so a band that begins within one is joined to the band before.
pieces as (
    select
        places.location_id as place_id,
        totals.*,
        max(totals.age_start) filter (where totals.age_start = floor(totals.age_start)) over (
            partition by places.location_id, totals.sex order by totals.age_start
        ) as band_start
    from (select location_id, unnest(total_ids) as total_id from places) as places  -- noqa: LT09
    inner join {{ ref('int_totals') }} as totals using (total_id)
),

joined as (
    select
        place_id,
        sex,
        band_start as age_start,
        max(age_end) as age_end,
        fsum(population) as population,
        band_start = min(band_start) over (partition by place_id, sex) as is_youngest
    from pieces
    group by place_id, sex, band_start
),

bands as (
    select
        joined.*,
        coalesce(named.age, {{ age_label('joined.age_start', 'joined.age_end') }}) as age
    from joined
    left join {{ ref('stg_age_bands') }} as named on {{ same_ages('joined', 'named') }}
),

members as (
    select
        wholes.location_id,
        wholes.location,
        wholes.place_count,
        places.location_id as place_id
    from (
        select
            *,
            len(followed_places) as place_count,
            unnest(followed_places) as place
        from locations
    ) as wholes
    inner join places
        on wholes.scenario_key = places.scenario_key and wholes.place = places.location
),

by_sex as (
    select
        * exclude (sex),  -- noqa: AM04
        sex as band_sex,
        unnest([sex, 'both']) as sex
    from bands
),

offered as (
    select distinct
        members.*,
        by_sex.band_sex,
        by_sex.age_start as band_start,
        by_sex.sex,
        unnest([by_sex.age, 'All ages']) as age,
        unnest([by_sex.age_start, 0]) as age_start,
        unnest([by_sex.age_end, 'infinity'::double]) as age_end
    from members
    inner join by_sex on members.place_id = by_sex.place_id
),

-- A sum stands only if every place and sex within it has that band.
strata as (
    select
        *,
        dense_rank() over (order by location_id, sex, age_start, age_end) as stratum_id
    from offered
    qualify
        count(distinct place_id || band_sex) over (partition by location_id, sex, age)
        = count(distinct place_id || band_sex) over (partition by location_id, sex)
        and count(distinct place_id) over (partition by location_id, sex) = place_count
),

livebirths as (
    select * from {{ ref('int_livebirths') }} where source = 'given'
),

-- Births with no location are those of a study's only place.
births as (
    select
        places.location_id as place_id,
        livebirths.sex,
        map(list(livebirths.year), list(livebirths.value)) as by_year
    from livebirths
    inner join places
        on livebirths.location_key = places.location_key or (
            livebirths.location_key = 'all locations'
            and (select count(distinct locations.location) = 1 from locations)
            and places.location_key not in (select own.location_key from livebirths as own)
        )
    group by places.location_id, livebirths.sex
),

entered as (
    select
        place_id,
        band_sex as sex,
        band_start as age_start,
        arg_min(stratum_id, (location_id != place_id, strata.sex != band_sex, age = 'All ages'))
            as band_id,
        list(distinct location_id) as location_ids,
        list({
            'stratum_id': stratum_id, 'location_id': location_id, 'place_count': place_count,
            'is_own': location_id = place_id, 'sex': strata.sex, 'age': age,
            'age_start': strata.age_start, 'age_end': age_end
        }) as strata
    from strata
    group by place_id, band_sex, band_start
)

select
    entered.band_id,
    bands.place_id,
    places.scenario_key,
    places.first_year,
    places.start_year,
    places.end_year,
    bands.sex,
    bands.age,
    bands.age_start,
    bands.age_end,
    bands.population,
    bands.is_youngest,
    case when bands.is_youngest then list_transform(
        generate_series(places.first_year + 1, places.end_year + 1),
        lambda next_year: if(bands.age_start = 0, births.by_year[next_year::integer], null)  -- noqa: RF02, LT05
    ) end as next_births,
    entered.location_ids,
    entered.strata
from bands
inner join places on bands.place_id = places.location_id
inner join entered
    on
        bands.place_id = entered.place_id
        and bands.sex = entered.sex
        and bands.age_start = entered.age_start
left join births on bands.place_id = births.place_id and bands.sex = births.sex
