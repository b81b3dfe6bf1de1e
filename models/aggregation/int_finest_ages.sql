with totals as (
    select * exclude (part_band_ids) from {{ ref('int_crude_totals') }} where is_known
),

bands as (
    select * from totals where not is_age_remainder and age != 'All ages'
),

edges as (
    select distinct
        layout_id,
        sex,
        unnest([age_start, age_end]) as age_start
    from bands
),

steps as (
    select
        *,
        lead(age_start) over (partition by layout_id, sex order by age_start) as age_end
    from edges
),

-- No other band begins or ends inside these, so no two of them overlap.
finest as (
    select bands.* from bands
    semi join steps
        on
            bands.layout_id = steps.layout_id
            and bands.sex = steps.sex
            and {{ same_ages('bands', 'steps') }}
)

select
    layout_id,
    band_id
from finest
union all
select
    totals.layout_id,
    totals.band_id
from totals
anti join finest
    on
        totals.layout_id = finest.layout_id
        and totals.sex = finest.sex
        and {{ ages_contain('finest', 'totals') }}
where totals.is_age_remainder
