with risks as ({{ ancestors_of('risk') }}),

detailed as (
    select distinct
        kind,
        scenario_key,
        risk_key
    from {{ ref('int_cell_fractions') }}
),

combined as (
    select
        detailed.kind,
        detailed.scenario_key,
        risks.ancestor_key as risk_key,
        max(risks.distance) as distance,
        list_sort(list(detailed.risk_key)) as member_keys
    from detailed
    inner join risks on detailed.risk_key = risks.name_key
    where detailed.kind != 'separate' or risks.distance = 0
    group by detailed.kind, detailed.scenario_key, risks.ancestor_key
),

quantities as (
    select
        *,
        kind as summed_as
    from combined
    union all
    select
        'share' as kind,
        scenario_key,
        risk_key,
        0 as distance,
        [risk_key] as member_keys,
        -- The only risk of a study has nobody to share with.
        if(count(*) over () = 1, 'mean', 'share') as summed_as
    from detailed
    where kind = 'mean'
)

-- A group with the same members as another, or with one, has its number, and is summed only once.
select
    dense_rank() over (order by summed_as, scenario_key, member_keys) as summed_quantity_id,
    kind,
    scenario_key,
    risk_key,
    row_number() over (
        partition by summed_as, scenario_key, member_keys order by kind, distance, risk_key
    ) = 1 as is_summed
from quantities
union all
select
    0 as summed_quantity_id,
    'burden' as kind,
    '' as scenario_key,
    '' as risk_key,
    true as is_summed
