-- depends_on: {{ ref('int_results_gate') }}
with risks as ({{ names_of('risk') }}),

-- Shards that share a calculation each give its interval.
intervals as (
    select
        draws_id,
        min(lower) as lower,
        min(upper) as upper
    from {{ ref('int_paf_intervals') }}
    group by draws_id
)

select
    {{ public_stratum('cells') }},
    risks.name as risk,
    cells.cause,
    pafs.endpoint,
    pafs.paf,
    if({{ takes_draws() }}, coalesce(intervals.lower, pafs.paf), null) as paf_lower,
    if({{ takes_draws() }}, coalesce(intervals.upper, pafs.paf), null) as paf_upper,
    conservative.paf as paf_conservative
from {{ ref('int_cell_pafs') }} as pafs
left join intervals on pafs.draws_id = intervals.draws_id
inner join {{ ref('int_cells') }} as cells on pafs.cell_id = cells.cell_id
inner join risks on pafs.risk_key = risks.name_key
left join {{ ref('int_conservative_pafs') }} as conservative
    on
        pafs.cell_id = conservative.cell_id
        and pafs.risk_key = conservative.risk_key
        and pafs.endpoint = conservative.endpoint
order by risks.name, cells.cell_id, pafs.endpoint
