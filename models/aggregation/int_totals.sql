with totals as (
    select * exclude (subtotal_ids, standard_weights, band_populations)
    from {{ ref('int_total_parts') }}
),

locations as ({{ levels_of('location') }}),

causes as ({{ levels_of('cause') }}),

-- The denominators of equations 3 and 4 of Vander Hoorn et al. (2004).
sums as (
    select
        parts.total_id,
        sum(parts.weight * subtotals.burden) as burden
    from {{ ref('int_total_terms') }} as parts
    inner join {{ ref('int_age_sex_subtotals') }} as subtotals
        on parts.subtotal_id = subtotals.subtotal_id
    group by parts.total_id
)

select
    totals.total_id,
    totals.series_id,
    series.location,
    series.year,
    totals.sex,
    totals.age,
    totals.age_start,
    totals.age_end,
    series.cause,
    series.measure,
    totals.age = 'Age-standardized' as is_standardised,
    series.is_location_remainder or totals.is_age_remainder
    or ends_with(totals.sex, ' (remainder)') as is_population_remainder,
    is_population_remainder or series.is_cause_remainder as is_remainder,
    locations.level as location_level,
    (totals.sex != 'both')::integer as sex_level,
    case when totals.age = 'All ages' then 0 when finest.age is not null then 1 end as age_level,
    causes.level as cause_level,
    totals.population,
    sums.burden
from totals
inner join {{ ref('int_series') }} as series on totals.series_id = series.series_id
inner join sums on totals.total_id = sums.total_id
left join locations on series.location = locations.name
left join causes on series.cause = causes.name
left join {{ ref('int_finest_ages') }} as finest
    on totals.series_id = finest.series_id and totals.sex = finest.sex and totals.age = finest.age
