-- gain = life expectancy without the risk, or under the scenario - life expectancy today
-- depends_on: {{ ref('int_findings') }}
select
    {{ public_stratum('changed') }},
    changed.risk,
    changed.scenario,
    -- Above the ages that a risk reaches, the two differ only by rounding.
    if(
        abs(changed.life_expectancy - today.life_expectancy) < 1e-12,
        0, changed.life_expectancy - today.life_expectancy
    ) as gain,
    if(gain is null, null, intervals.lower) as gain_lower,
    if(gain is null, null, intervals.upper) as gain_upper
from {{ ref('int_life_tables') }} as changed
inner join {{ ref('int_life_tables') }} as today
    on
        changed.stratum_id = today.stratum_id
        and changed.age_start = today.age_start
        and today.risk is null
inner join {{ ref('int_life_table_intervals') }} as intervals
    on changed.table_id = intervals.table_id and changed.age_start = intervals.age_start
where changed.purpose = 'expectancy' and changed.risk is not null
order by changed.table_id, changed.age_start
