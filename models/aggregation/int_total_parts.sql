with series as (
    select * from {{ ref('int_series') }}
),

population as (
    select
        series.series_id,
        at_risk.sex,
        at_risk.age_start,
        at_risk.age_end,
        at_risk.population,
        {{ same_ages('at_risk', 'series') }} as is_for_ages_covered
    from series
    inner join {{ ref('int_population_at_risk') }} as at_risk
        on
            series.location_key = at_risk.location_key
            and {{ same_year('series', 'at_risk') }}
            and series.measure = at_risk.measure
    where not series.is_location_remainder
),

crude as (
    select
        totals.series_id,
        totals.sex,
        totals.age,
        totals.age_start,
        totals.age_end,
        totals.is_age_remainder,
        -- A study of adults, with the population of those adults, has a rate for its own ages.
        coalesce(own.population, covered.population) as population,
        totals.subtotal_ids
    from {{ ref('int_crude_totals') }} as totals
    left join population as own
        on
            totals.series_id = own.series_id
            and totals.sex = own.sex
            and {{ same_ages('totals', 'own') }}
            and not totals.is_age_remainder
    left join population as covered
        on
            totals.series_id = covered.series_id
            and totals.sex = covered.sex
            and covered.is_for_ages_covered
            and totals.age = 'All ages'
    where totals.is_known
),

standard_bands as (
    select
        bands.*,
        population.population
    from {{ ref('int_standard_bands') }} as bands
    left join population
        on
            bands.series_id = population.series_id
            and bands.sex = population.sex
            and {{ same_ages('bands', 'population') }}
    qualify
        bool_and(bands.weight is not null and population.population > 0 is true)
            over (partition by bands.series_id, bands.sex)
),

standardised as (
    select
        series.series_id,
        standard_bands.sex,
        'Age-standardized' as age,
        series.age_start,
        series.age_end,
        false as is_age_remainder,
        list(subtotals.subtotal_id) as subtotal_ids,
        list(standard_bands.weight) as standard_weights,
        list(standard_bands.population) as band_populations
    from standard_bands
    inner join series on standard_bands.series_id = series.series_id
    inner join {{ ref('int_age_sex_subtotals') }} as subtotals
        on
            standard_bands.series_id = subtotals.series_id
            and {{ stratum_contains('standard_bands', 'subtotals') }}
    group by series.series_id, standard_bands.sex, series.age_start, series.age_end
),

parts as (
    select * from crude
    union all by name
    select * from standardised
)

select
    row_number() over (order by series_id, sex, age_start, age) as total_id,
    series_id,
    sex,
    age,
    age_start,
    age_end,
    is_age_remainder,
    population,
    subtotal_ids,
    standard_weights,
    band_populations
from parts
