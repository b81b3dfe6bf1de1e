with locations as ({{ levels_of('location') }}),

causes as ({{ levels_of('cause') }}),

-- The denominators of equations 3 and 4 of Vander Hoorn et al. (2004).
sums as (
    select
        parts.total_id,
        sum(parts.weight * subtotals.burden) as burden,
        sum(subtotals.cell_count)::bigint as cell_count
    from {{ ref('int_total_terms') }} as parts
    inner join {{ ref('int_age_sex_subtotals') }} as subtotals
        on parts.subtotal_id = subtotals.subtotal_id
    group by parts.total_id
),

ordered as materialized (
    select
        sums.*,
        layouts.series_id,
        parts.band_id,
        parts.population,
        finest.band_id is not null as is_finest
    from {{ ref('int_layouts') }} as layouts
    inner join {{ ref('int_total_parts') }} as parts on layouts.frame_id = parts.frame_id
    inner join sums on layouts.series_id + parts.band_id = sums.total_id
    left join {{ ref('int_finest_ages') }} as finest
        on layouts.layout_id = finest.layout_id and parts.band_id = finest.band_id
    order by sums.total_id
),

series as (
    select
        each_series.*,
        locations.level as location_level,
        causes.level as cause_level
    from {{ ref('int_series') }} as each_series
    left join locations on each_series.location = locations.name
    left join causes on each_series.cause = causes.name
)

select
    ordered.total_id,
    ordered.series_id,
    series.location,
    series.year,
    bands.sex,
    bands.age,
    if(bands.age = 'Age-standardized', series.age_start, bands.age_start) as age_start,
    if(bands.age = 'Age-standardized', series.age_end, bands.age_end) as age_end,
    series.cause,
    series.measure,
    bands.age = 'Age-standardized' as is_standardised,
    series.is_location_remainder or bands.is_age_remainder
    or ends_with(bands.sex, ' (remainder)') as is_population_remainder,
    is_population_remainder or series.is_cause_remainder as is_remainder,
    series.location_level,
    (bands.sex != 'both')::integer as sex_level,
    case when bands.age = 'All ages' then 0 when ordered.is_finest then 1 end as age_level,
    series.cause_level,
    ordered.population,
    ordered.burden,
    ordered.cell_count
from ordered
inner join series on ordered.series_id = series.series_id
inner join {{ ref('int_total_bands') }} as bands on ordered.band_id = bands.band_id
