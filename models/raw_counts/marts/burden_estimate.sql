-- depends_on: {{ ref('int_results_gate') }}
with locations as ({{ ancestors_with_groups('location') }}),

estimated as (
    select distinct
        locations.ancestor_key as location_key,
        estimates.year
    from {{ ref('int_estimated_counts') }} as estimates
    inner join locations
        on estimates.location_key = locations.name_key
),

intervals as ({{ total_sums('burden') }})

select
    {{ public_stratum('totals') }},
    totals.cause,
    totals.measure,
    totals.is_remainder,
    {{ public_levels('totals') }},
    rates.burden,
    rates.to_count * intervals.lower as burden_lower,
    rates.to_count * intervals.upper as burden_upper,
    rates.burden_rate,
    rates.to_rate * intervals.lower as burden_rate_lower,
    rates.to_rate * intervals.upper as burden_rate_upper
from {{ ref('int_totals') }} as totals
inner join {{ ref('int_rates') }} as rates on totals.total_id = rates.total_id
inner join {{ ref('int_series') }} as series on totals.series_id = series.series_id
inner join intervals on totals.total_id = intervals.total_id
semi join estimated
    on series.location_key = estimated.location_key and {{ same_year('series', 'estimated') }}
order by totals.total_id
