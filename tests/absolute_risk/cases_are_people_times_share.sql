-- Attribution matches and integrates each outcome afresh, and must find the share behind its cases.
with outcomes as (
    select
        cells.count_id,
        cells.cell_id,
        cells.burden,
        strata.risk_key,
        strata.people
    from {{ ref('int_absolute_risk_strata') }} as strata
    left join {{ ref('int_burden_cells') }} as cells
        on
            {{ same_stratum('strata', 'cells') }}
            and strata.cause_key = cells.cause_key
            and cells.measure = 'cases'
    where strata.people is not null and strata.exposure_set_id is not null
)

select outcomes.*
from outcomes
left join {{ ref('int_matches') }} as matches
    on outcomes.cell_id = matches.cell_id and outcomes.risk_key = matches.risk_key
left join {{ ref('int_continuous_pafs') }} as means on matches.calculation_id = means.calculation_id
left join ({{ cell_results('mean') }}) as results
    on outcomes.count_id = results.count_id and outcomes.risk_key = results.risk_key
where
    {{ still_has('early') }}
    and abs(results.attributable - outcomes.people * (means.mean_rr - 1) * {{ baseline_share() }})
    <= 1e-9 * outcomes.people is not true
