-- The PAF of a total, by equations 3 and 4 of Vander Hoorn et al. (2004):
--
--     aggregated PAF = sum of attributable burden / sum of burden
--
-- It is never a mean of fractions. Cells with no PAF count in the denominator.
with sums as (
    select
        summed_quantity_id,
        total_id,
        attributable,
        covered
    from {{ ref('int_attributable_totals') }}
    union all
    -- Shapley shares have no formula in SQL, and are summed where they are made.
    select
        shares.summed_quantity_id,
        shares.total_id,
        shares.value as attributable,
        null as covered
    from {{ ref('int_draw_sums') }} as shares
    semi join {{ ref('int_summed_quantities') }} as quantities
        on
            shares.summed_quantity_id = quantities.summed_quantity_id
            and quantities.kind = 'share' and quantities.is_summed
)

select
    sums.summed_quantity_id,
    sums.total_id,
    sums.attributable / nullif(rates.summed_burden, 0) as paf,
    rates.to_count * sums.attributable as attributable,
    rates.to_rate * sums.attributable as attributable_rate,
    case
        when rates.summed_burden = 0 or sums.covered > rates.summed_burden then 1
        else sums.covered / rates.summed_burden
    end as burden_covered,
    rates.to_rate,
    rates.to_count
from sums
inner join {{ ref('int_rates') }} as rates on sums.total_id = rates.total_id
