-- How any sum over a total's cells becomes a rate. Counts and people are pooled before dividing:
--
--     rate = 100,000 * count / population
--
-- An age-standardised sum is a rate already (see int_total_terms), and stands for no count.
with factors as (
    select
        total_id,
        burden as summed_burden,
        case when is_standardised then 1 else 100000 / nullif(population, 0) end as to_rate,
        case when not is_standardised then 1 end as to_count
    from {{ ref('int_totals') }}
)

select
    total_id,
    to_rate,
    to_count,
    summed_burden,
    to_count * summed_burden as burden,
    to_rate * summed_burden as burden_rate
from factors
