with risks as ({{ ancestors_of('risk') }})

select distinct
    sets.scenario_key,
    sets.scenario,
    risks.ancestor_key as risk_key
from {{ ref('int_scenario_sets') }} as sets
inner join risks on sets.risk_key = risks.name_key
