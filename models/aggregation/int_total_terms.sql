-- What each total adds up. An ordinary total takes each of its subtotals once. An age-standardised
-- one is a rate already, by direct standardisation:
--
--     rate = 100,000 * sum over age bands of standard weight * count / population
with terms as (
    select
        frame_id,
        band_id,
        unnest(part_band_ids) as part_band_id,
        unnest(standard_weights) as standard_weight,
        unnest(band_populations) as band_population
    from {{ ref('int_total_parts') }}
)

select
    series.series_id + terms.band_id as total_id,
    series.series_id + terms.part_band_id as subtotal_id,
    case
        when terms.standard_weight is null then 1
        else 100000 * terms.standard_weight / terms.band_population
    end as weight
from terms
inner join {{ ref('int_layouts') }} as series on terms.frame_id = series.frame_id
