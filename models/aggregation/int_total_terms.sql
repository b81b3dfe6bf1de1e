-- What each total adds up. An ordinary total takes each of its subtotals once. An age-standardised
-- one is a rate already, by direct standardisation:
--
--     rate = 100,000 * sum over age bands of standard weight * count / population
with terms as (
    select
        total_id,
        unnest(subtotal_ids) as subtotal_id,
        unnest(standard_weights) as standard_weight,
        unnest(band_populations) as band_population
    from {{ ref('int_total_parts') }}
)

select
    total_id,
    subtotal_id,
    case
        when standard_weight is null then 1
        else 100000 * standard_weight / band_population
    end as weight
from terms
