with counts as not materialized (
    select * from ({{ usable_counts() }}) where input = 'burden'
),

locations as ({{ names_of('location') }}),

causes as ({{ names_of('cause') }}),

cause_ancestors as ({{ ancestors_of('cause') }}),

-- A remainder lies along each dimension in which alone some part is finer than its total. If
-- every part is finer in several, it is put down to cause, or location, or else both age and sex.
remainder_dimensions as (
    select
        total_id,
        coalesce(
            list(distinct finer_by[1]) filter (where len(finer_by) = 1),
            case
                when bool_or('cause' in finer_by) then ['cause']
                when bool_or('location' in finer_by) then ['location']
                else ['age', 'sex']
            end
        ) as dimensions
    from {{ ref('int_count_nesting') }}
    group by total_id
),

-- A parent cause is a remainder also at ages where none of its parts has a row.
subdivided_causes as (
    select distinct
        counts.location_key,
        counts.year,
        counts.measure,
        cause_ancestors.ancestor_key as cause_key
    from counts
    inner join cause_ancestors on counts.cause_key = cause_ancestors.name_key
    where cause_ancestors.distance > 0
),

cells as (
    select
        counts.* exclude (value),  -- noqa: RF02
        coalesce(remainders.value, counts.value) as burden,
        {%- for dimension, otherwise in [
            ('location', 'false'), ('cause', 'subdivided_causes.cause_key is not null'),
            ('age', 'counts.is_age_unknown'), ('sex', "counts.sex = 'unknown'")
        ] %}
            ('{{ dimension }}' in remainder_dimensions.dimensions or {{ otherwise }}) is true
                as is_{{ dimension }}_remainder,
        {%- endfor %}
        {{ age_label('counts.age_start', 'counts.age_end') }} as own_label
    from counts
    left join {{ ref('int_count_remainders') }} as remainders
        on counts.count_id = remainders.count_id
    left join remainder_dimensions on counts.count_id = remainder_dimensions.total_id
    left join subdivided_causes
        on
            counts.location_key = subdivided_causes.location_key
            and {{ same_year('counts', 'subdivided_causes') }}
            and counts.measure = subdivided_causes.measure
            and counts.cause_key = subdivided_causes.cause_key
    where coalesce(remainders.verdict, 'remainder') = 'remainder'
),

labelled as (
    select
        {%- for dimension, name in [
            ('location', 'locations.name'), ('sex', 'cells.sex'), ('cause', 'causes.name'),
            ('age', "if(cells.is_age_unknown, 'unknown', coalesce(bands.age, cells.own_label))")
        ] %}
            if(cells.is_{{ dimension }}_remainder, {{ name }} || ' (remainder)', {{ name }})
                as {{ dimension }},
        {%- endfor %}
        cells.* exclude (sex)
    from cells
    inner join locations on cells.location_key = locations.name_key
    inner join causes on cells.cause_key = causes.name_key
    left join {{ ref('stg_age_bands') }} as bands on {{ same_ages('cells', 'bands') }}
)

select
    dense_rank() over (order by location, year, cause, sex, age_start, age) as cell_id,
    count_id,
    row_id,
    origin,
    location,
    location_key,
    year,
    sex,
    age,
    age_start,
    age_end,
    cause,
    cause_key,
    measure,
    is_location_remainder or is_cause_remainder or is_age_remainder or is_sex_remainder
        as is_remainder,
    is_age_remainder,
    is_age_unknown,
    burden
from labelled
