-- This only lays the results out. Their equation is in int_attributable_counts.
-- depends_on: {{ ref('int_results_gate') }}
with placed as (
    select * from {{ ref('int_placed_counts') }} where series_id {{ in_slice() }}
),

results as (
    select
        placed.series_id,
        counts.*
    from {{ ref('int_attributable_counts') }} as counts
    inner join placed on counts.count_id = placed.count_id
    where counts.summed_quantity_id in {{ quantity_ids('mean', 'conservative') }}
),

risks as ({{ risk_sets('results', only_detailed=true) }}),

intervals as (
    select
        placed.count_id,
        sums.summed_quantity_id,
        sums.lower,
        sums.upper
    from {{ ref('int_draw_sums') }} as sums
    inner join placed
        on
            sums.location_year_id = placed.location_year_id
            and sums.cause_stratum_id = placed.cause_stratum_id
    where sums.summed_quantity_id in {{ quantity_ids('mean') }}
)

select
    {{ public_stratum('cells') }},
    risks.risk,
    cells.cause,
    cells.measure,
    cells.is_remainder,
    cells.burden,
    results.attributable,
    intervals.lower as attributable_lower,
    intervals.upper as attributable_upper,
    conservative.attributable as attributable_conservative,
    cells.count_id,
    risks.summed_quantity_id
from placed
inner join {{ ref('int_burden_cells') }} as cells on placed.count_id = cells.count_id
inner join risks on placed.series_id = risks.series_id
left join results
    on placed.count_id = results.count_id and risks.summed_quantity_id = results.summed_quantity_id
left join intervals
    on
        placed.count_id = intervals.count_id
        and risks.summed_quantity_id = intervals.summed_quantity_id
left join results as conservative
    on
        placed.count_id = conservative.count_id
        and risks.conservative_id = conservative.summed_quantity_id
order by placed.series_id, placed.band_id, risks.summed_quantity_id
