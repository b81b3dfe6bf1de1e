-- depends_on: {{ ref('int_results_gate') }}
with locations as ({{ names_with_groups('location') }}),

risks as ({{ names_of('risk') }}),

sevs as (
    select
        totals.*,
        locations.name as location,
        results.* exclude (total_id)  -- noqa: RF02
    from {{ ref('int_sev_totals') }} as totals
    inner join {{ ref('int_total_sevs') }} as results on totals.total_id = results.total_id
    inner join locations on totals.location_key = locations.name_key
)

select
    {{ public_stratum('sevs') }},
    risks.name as risk,
    sevs.sev,
    sevs.sev_lower,
    sevs.sev_upper
from sevs
inner join risks on sevs.risk_key = risks.name_key
order by risks.name, sevs.location, sevs.year, sevs.sex, sevs.age_start, sevs.age
