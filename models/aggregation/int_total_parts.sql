-- The causes of a place that share a layout also share their people, so one series stands for all.
with frames as (
    select
        series.*,
        layouts.layout_id
    from {{ ref('int_layouts') }} as layouts
    inner join {{ ref('int_series') }} as series on layouts.series_id = series.series_id
    where layouts.series_id = layouts.frame_id
),

population as (
    select
        frames.series_id as frame_id,
        at_risk.sex,
        at_risk.age_start,
        at_risk.age_end,
        at_risk.population,
        {{ same_ages('at_risk', 'frames') }} as is_for_ages_covered
    from frames
    inner join {{ ref('int_population_at_risk') }} as at_risk
        on
            frames.location_key = at_risk.location_key
            and {{ same_year('frames', 'at_risk') }}
            and frames.measure = at_risk.measure
    where not frames.is_location_remainder
),

crude as (
    select
        frames.series_id as frame_id,
        totals.band_id,
        -- A study of adults, with the population of those adults, has a rate for its own ages.
        coalesce(own.population, covered.population) as population,
        totals.part_band_ids
    from frames
    inner join {{ ref('int_crude_totals') }} as totals on frames.layout_id = totals.layout_id
    left join population as own
        on
            frames.series_id = own.frame_id
            and totals.sex = own.sex
            and {{ same_ages('totals', 'own') }}
            and not totals.is_age_remainder
    left join population as covered
        on
            frames.series_id = covered.frame_id
            and totals.sex = covered.sex
            and covered.is_for_ages_covered
            and totals.age = 'All ages'
    where totals.is_known
),

standard_bands as (
    select
        bands.*,
        list(subtotals.band_id) filter (where subtotals.band_id is not null) as part_band_ids
    from {{ ref('int_standard_bands') }} as bands
    left join {{ ref('int_age_sex_subtotals') }} as subtotals
        on bands.layout_id = subtotals.series_id and {{ stratum_contains('bands', 'subtotals') }}
    group by all
),

peopled_bands as (
    select
        frames.series_id as frame_id,
        standard_bands.*,
        population.population
    from frames
    inner join standard_bands on frames.layout_id = standard_bands.layout_id
    left join population
        on
            frames.series_id = population.frame_id
            and standard_bands.sex = population.sex
            and {{ same_ages('standard_bands', 'population') }}
),

incomplete as (
    select
        frame_id,
        sex
    from peopled_bands
    where weight is null or population > 0 is not true
),

standard_terms as (
    select
        frame_id,
        sex,
        peopled_bands.weight,
        peopled_bands.population,
        unnest(peopled_bands.part_band_ids) as part_band_id
    from peopled_bands
    anti join incomplete using (frame_id, sex)
)

select * from crude
union all by name
select
    standard_terms.frame_id,
    bands.band_id,
    list(standard_terms.part_band_id) as part_band_ids,
    list(standard_terms.weight) as standard_weights,
    list(standard_terms.population) as band_populations
from standard_terms
inner join {{ ref('int_total_bands') }} as bands
    on standard_terms.sex = bands.sex and bands.age = 'Age-standardized'
group by standard_terms.frame_id, bands.band_id
