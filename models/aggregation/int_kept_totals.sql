with risks as ({{ names_of('risk') }}),

sums as (
    select
        summed_quantity_id,
        total_id,
        attributable as value,
        covered
    from {{ ref('int_attributable_totals') }}
    union all
    select
        0 as summed_quantity_id,
        total_id,
        burden as value,
        burden as covered
    from {{ ref('int_totals') }}
),

totals as (
    select
        each_total.* exclude (cell_count),  -- noqa: RF02
        series.location_key,
        series.cause_key,
        series.location_key in (
            select ranked.name_key from {{ ref('int_groups') }} as ranked
            where ranked.rank is not null
        ) as is_ranked,
        cells.count_id is not null as is_cell,
        bands.is_always_reported is true as is_always_reported,
        all_deaths.total_id is not null as is_all_deaths
    from {{ ref('int_totals') }} as each_total
    inner join {{ ref('int_series') }} as series on each_total.series_id = series.series_id
    left join {{ ref('stg_age_bands') }} as bands on each_total.age = bands.age
    left join {{ ref('int_all_death_totals') }} as all_deaths
        on each_total.total_id = all_deaths.total_id
    left join {{ ref('int_burden_cells') }} as cells
        on
            each_total.location = cells.location
            and {{ same_year('each_total', 'cells') }}
            and each_total.sex = cells.sex
            and each_total.age = cells.age
            and each_total.cause = cells.cause
            and each_total.measure = cells.measure
),

offered as (
    select
        quantities.summed_quantity_id,
        quantities.kind,
        quantities.scenario_key,
        quantities.risk_key,
        risks.name as risk,
        totals.*,
        sums.value,
        sums.covered
    from sums
    inner join {{ ref('int_summed_quantities') }} as quantities
        on sums.summed_quantity_id = quantities.summed_quantity_id
    inner join totals on sums.total_id = totals.total_id
    left join risks on quantities.risk_key = risks.name_key
    where quantities.kind in ('burden', 'mean', 'scenario')
)

select
    -- Made from the keys, so that it is the same in a shard as in the whole study.
    (md5_number_lower(concat_ws(
        chr(31), offered.kind, offered.scenario_key, offered.risk_key, offered.location,
        offered.year, offered.sex, offered.age, offered.cause, offered.measure
    )) >> 2)::bigint as draws_id,
    offered.*  -- noqa: AM04
from offered
cross join {{ ref('stg_questions') }}
cross join {{ ref('stg_settings') }}
where {{ kept_by_subjects() }}
