-- This only lays the results out. Their equations are in int_joint_pafs, int_attributable_counts,
-- int_attributable_totals, int_rates and int_aggregated_pafs, in that order.
-- depends_on: {{ ref('int_results_gate') }}
with summed as (
    select
        {{ series_of_total('total_id') }} as series_id,
        summed_quantity_id
    from {{ ref('int_attributable_totals') }}
    where total_id {{ in_slice() }}
),

risks as ({{ risk_sets('summed') }}),

results as (
    select * from ({{ summed_results() }}) where summed_quantity_id in {{ quantity_ids('mean') }}
),

names as ({{ names_of('risk') }}),

-- The shares of a study's only risk are its own results, so these rows serve attributable_share.
sole as (
    select
        quantities.summed_quantity_id,
        names.name
    from {{ ref('int_summed_quantities') }} as quantities
    inner join names on quantities.risk_key = names.name_key
    where quantities.kind = 'share' and not quantities.is_summed
),

conservative as (
    select * from {{ ref('int_aggregated_pafs') }}
    where summed_quantity_id in {{ quantity_ids('conservative') }}
)

select
    {{ public_stratum('totals') }},
    risks.risk,
    totals.cause,
    totals.measure,
    totals.is_remainder,
    {{ public_levels('totals') }},
    risks.risk_level,
    totals.population,
    rates.burden,
    rates.burden_rate,
    results.attributable,
    results.attributable_lower,
    results.attributable_upper,
    results.paf,
    results.paf_lower,
    results.paf_upper,
    results.attributable_rate,
    results.attributable_rate_lower,
    results.attributable_rate_upper,
    coalesce(results.burden_covered, 0) as burden_covered,
    conservative.attributable as attributable_conservative,
    conservative.paf as paf_conservative,
    conservative.attributable_rate as attributable_rate_conservative,
    totals.total_id,
    risks.summed_quantity_id,
    sole.name as sole_risk
from {{ ref('int_totals') }} as totals
inner join {{ ref('int_rates') }} as rates on totals.total_id = rates.total_id
inner join risks on totals.series_id = risks.series_id
left join results
    on totals.total_id = results.total_id and risks.summed_quantity_id = results.summed_quantity_id
left join sole on results.summed_quantity_id = sole.summed_quantity_id
left join conservative
    on
        totals.total_id = conservative.total_id
        and risks.conservative_id = conservative.summed_quantity_id
where totals.total_id {{ in_slice() }}
order by totals.total_id, risks.summed_quantity_id
