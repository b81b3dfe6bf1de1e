-- Each table's death rates: as they are, without a risk, and under a scenario.
--
--     death rate = (deaths - attributable or averted deaths) / population
with bands as (
    select * from {{ ref('int_life_table_ages') }} where is_usable
),

removed as (
    select * from {{ ref('int_kept_totals') }} where kind != 'burden'
),

risks as (
    select distinct
        bands.stratum_id,
        bands.purpose,
        removed.risk_key,
        removed.risk
    from bands
    inner join removed on bands.total_id = removed.total_id and removed.kind = 'mean'
),

variants as (
    select distinct
        stratum_id,
        '' as risk_key,
        null::varchar as risk,
        '' as scenario_key,
        null::varchar as scenario
    from bands
    union all
    select
        stratum_id,
        risk_key,
        risk,
        '' as scenario_key,
        null as scenario
    from risks
    union all
    -- As in scenario_impact, a scenario that leaves a place alone gains 0 there.
    select
        risks.stratum_id,
        risks.risk_key,
        risks.risk,
        changed.scenario_key,
        changed.scenario
    from risks
    inner join {{ ref('int_scenario_risks') }} as changed on risks.risk_key = changed.risk_key
    where risks.purpose = 'expectancy'
)

select
    dense_rank() over (order by bands.stratum_id, variants.risk_key, variants.scenario_key)
        as table_id,
    bands.* exclude (series_id, total_id, own_problem, is_usable),  -- noqa: AM04, RF02
    variants.risk,
    variants.scenario,
    coalesce(removed.value, 0) as removed,
    coalesce(removed.draws_id, 0) as removed_draws_id,
    greatest(bands.deaths - coalesce(removed.value, 0), 0) / bands.population as death_rate
from bands
inner join variants on bands.stratum_id = variants.stratum_id
left join removed
    on
        bands.total_id = removed.total_id
        and variants.risk_key = removed.risk_key
        and variants.scenario_key = removed.scenario_key
