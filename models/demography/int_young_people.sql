{%- set group = 'location_key, year, sex' -%}
{%- set same_group -%}
    one.location_key = other.location_key and {{ same_year('one', 'other') }} and one.sex = other.sex
{%- endset %}

with young as (
    select * from {{ ref('int_stated_people') }}
    where age_end <= 5
    qualify sex != 'both' or count(distinct sex) over (partition by location_key, year) < 3
),

-- Each band beside the narrowest that holds it. Bands that cross have no such order.
nested as (
    select
        one.*,
        arg_min([other.age_start, other.age_end], other.age_end - other.age_start) filter (
            where {{ ages_contain('other', 'one') }} and not {{ same_ages('other', 'one') }}
        ) as parent,
        bool_or(not ({{ ages_contain('other', 'one') }} or {{ ages_contain('one', 'other') }}))
            as is_crossed
    from young as one
    inner join young as other on {{ same_group }} and {{ ages_overlap('one', 'other') }}
    group by all
),

-- The people of a band who are in none of its parts.
remainders as (
    select
        one.* exclude (parent, value),  -- noqa: RF02
        greatest(min(one.value) - coalesce(fsum(other.value), 0), 0) as people
    from nested as one
    left join nested as other on {{ same_group }} and other.parent = [one.age_start, one.age_end]
    group by all
),

edges as (
    select
        {{ group }},
        list_sort(list_distinct(list(age_start) || list(age_end) || [0.5, 1, 2])) as ages
    from nested
    group by {{ group }}
    having not bool_or(is_crossed)
),

slices as (
    select
        {{ group }},
        unnest(ages[:-2]) as age_start,
        unnest(ages[2:]) as age_end
    from edges
),

owned as (
    select
        one.*,
        other.people,
        other.source,
        [other.age_start, other.age_end] as band
    from slices as one
    inner join remainders as other on {{ same_group }} and {{ ages_contain('other', 'one') }}
    qualify row_number() over (
        partition by one.location_key, one.year, one.sex, one.age_start
        order by other.age_end - other.age_start
    ) = 1
),

births as (
    select * from {{ ref('int_livebirths') }} where sex = 'both' and value > 0
),

-- At mid-year, those born `back` calendar years ago are within half a year of that age.
cohorts as (
    select
        owned.*,
        least(owned.age_end, lags.back + 0.5) - greatest(owned.age_start, lags.back - 0.5) as width,
        births.value as born
    from owned
    inner join range(6) as lags (back)
        on owned.age_start < lags.back + 0.5 and owned.age_end > lags.back - 0.5
    left join births
        on owned.location_key = births.location_key and owned.year - lags.back = births.year
    where owned.band != [owned.age_start, owned.age_end]
),

weighted as (
    select
        *,
        width * coalesce(born, favg(born) over same_band, 1) as weight
    from cohorts
    window same_band as (partition by {{ group }}, band)
)

select
    {{ group }},
    age_start,
    age_end,
    people * fsum(weight) / fsum(fsum(weight)) over (partition by {{ group }}, band) as value,
    source != 'given' as is_forecast
from weighted
group by {{ group }}, age_start, age_end, band, people, source
