with cells as (
    select * from {{ ref('int_placed_counts') }}
),

subtotals as (
    select
        each_subtotal.*,
        location_years.location_year_id
    from {{ ref('int_age_sex_subtotals') }} as each_subtotal
    inner join {{ ref('int_location_years') }} as location_years
        on
            each_subtotal.location = location_years.location
            and {{ same_year('each_subtotal', 'location_years') }}
),

cause_strata as materialized (
    select distinct
        cells.cause_stratum_id,
        paths.total as cause,
        burden.measure,
        burden.sex,
        burden.age_start,
        burden.age
    from cells
    inner join {{ ref('int_burden_cells') }} as burden on cells.count_id = burden.count_id
    inner join ({{ paths_with_groups() }}) as paths
        on paths.dimension = 'cause' and burden.cause = paths.part
)

-- A remainder's draws are held at 0 measure by measure, so DALYs are always summed afresh.
select
    cells.location_year_id,
    'cells' as step,
    cells.cause_stratum_id as sum_id,
    coalesce(parts.cause_stratum_id, cells.cause_stratum_id) as part_id,
    1::double as weight
from cells
left join {{ ref('int_daly_components') }} as components on cells.count_id = components.count_id
left join cells as parts on components.part_id = parts.count_id
union all
select
    subtotals.location_year_id,
    'subtotals' as step,
    subtotals.subtotal_id as sum_id,
    cause_strata.cause_stratum_id as part_id,
    1 as weight
from subtotals
inner join cause_strata
    on
        subtotals.cause = cause_strata.cause
        and subtotals.measure = cause_strata.measure
        and subtotals.sex = cause_strata.sex
        and subtotals.age_start = cause_strata.age_start
        and subtotals.age = cause_strata.age
union all
select
    subtotals.location_year_id,
    'totals' as step,
    parts.total_id as sum_id,
    parts.subtotal_id as part_id,
    parts.weight
from {{ ref('int_total_terms') }} as parts
inner join subtotals on parts.subtotal_id = subtotals.subtotal_id
