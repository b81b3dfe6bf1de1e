{%- set stratum = 'location, year, sex' -%}

with bands as (
    select * from {{ ref('int_life_tables') }}
),

gains as (
    select * from {{ ref('life_expectancy_gain') }}
),

central_values as (
    select
        bands.table_id,
        bands.age_start,
        case
            when bands.purpose = 'premature' then bands.dead_by_the_end
            when bands.risk is null then bands.life_expectancy
            else bands.life_expectancy - today.life_expectancy
        end as value
    from bands
    inner join bands as today
        on
            bands.stratum_id = today.stratum_id
            and bands.age_start = today.age_start
            and today.risk is null
    where bands.purpose = 'expectancy' or bands.age_end = 70
),

-- What each scenario does to the deaths of a stratum, by the marts of attribution.
effects as (
    select
        impacts.{{ stratum.split(', ') | join(', impacts.') }},
        impacts.scenario,
        impacts.risk,
        bool_and(abs(impacts.averted - totals.attributable) <= 1e-9 * totals.burden) as is_removal,
        bool_and(greatest(
            abs(impacts.averted), abs(impacts.averted_lower), abs(impacts.averted_upper)
        ) = 0) as is_nothing
    from {{ ref('scenario_impact') }} as impacts
    inner join {{ ref('aggregated_paf') }} as totals
        on
            impacts.location = totals.location
            and {{ same_year('impacts', 'totals') }}
            and impacts.sex = totals.sex
            and impacts.age = totals.age
            and impacts.risk = totals.risk
            and impacts.cause = totals.cause
            and impacts.measure = totals.measure
    where impacts.cause = 'All causes' and impacts.measure = 'deaths' and impacts.age_level = 1
    group by impacts.{{ stratum.split(', ') | join(', impacts.') }}, impacts.scenario, impacts.risk
),

scenario_gains as (
    select
        gains.*,
        effects.is_removal,
        effects.is_nothing
    from gains
    inner join effects
        on
            gains.location = effects.location
            and {{ same_year('gains', 'effects') }}
            and gains.sex = effects.sex
            and gains.scenario = effects.scenario
            and gains.risk = effects.risk
)

select
    'draws are worked out as central values are' as identity,
    central_values.table_id::varchar as row_keys
from central_values
left join {{ ref('int_life_table_intervals') }} as intervals
    on
        central_values.table_id = intervals.table_id
        and central_values.age_start = intervals.age_start
where
    central_values.value is not null
    and (abs(central_values.value - intervals.value) <= 1e-8 * (1 + abs(intervals.value)))
    is not true
union all
select
    'everyone dies once, at the death rates given' as identity,
    table_id::varchar as row_keys
from bands
where life_expectancy is not null
group by table_id
having
    bool_and(dying < 1 - 1e-12 or isinf(age_end))
    and abs(sum(person_years * death_rate) - 1) > 1e-9
union all
select
    'a scenario that removes a risk gains what its removal gains' as identity,
    concat_ws(', ', scenario_gains.scenario, scenario_gains.location) as row_keys
from scenario_gains
inner join gains as removals
    on
        scenario_gains.location = removals.location
        and {{ same_year('scenario_gains', 'removals') }}
        and scenario_gains.sex = removals.sex
        and scenario_gains.age = removals.age
        and scenario_gains.risk = removals.risk
        and removals.scenario is null
where
    scenario_gains.is_removal
    and abs(scenario_gains.gain - removals.gain) > 1e-6 * (1 + abs(removals.gain))
union all
select
    'no change gains nothing' as identity,
    concat_ws(', ', scenario, location) as row_keys
from scenario_gains
where is_nothing and greatest(abs(gain), abs(gain_lower), abs(gain_upper)) > 1e-9
