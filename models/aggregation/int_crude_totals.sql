with subtotals as (
    select * from {{ ref('int_age_sex_subtotals') }}
    where series_id in (select layouts.layout_id from {{ ref('int_layouts') }} as layouts)
),

own_bands as (
    select
        series_id,
        unnest([sex, 'both']) as sex,
        age,
        age_start,
        age_end,
        is_age_remainder
    from subtotals
),

wanted as (
    select * from own_bands
    union
    select
        own_bands.series_id,
        own_bands.sex,
        bands.age,
        bands.age_start,
        bands.age_end,
        false as is_age_remainder
    from own_bands
    inner join {{ ref('stg_age_bands') }} as bands on bands.is_always_reported
),

touching as (
    select
        wanted.*,
        subtotals.band_id as part_band_id,
        {{ stratum_contains('wanted', 'subtotals') }} as is_inside,
        subtotals.is_age_remainder and not {{ ages_contain('wanted', 'subtotals') }}
            as is_wider_remainder
    from wanted
    inner join subtotals
        on
            wanted.series_id = subtotals.series_id
            and {{ sexes_overlap('wanted', 'subtotals') }}
            and {{ ages_overlap('wanted', 'subtotals') }}
    where not wanted.is_age_remainder or wanted.age = subtotals.age
),

-- A remainder lies in the ages and sexes that its total's parts do not list, so it cuts only the
-- totals that reach into those and do not hold all of it.
cut_by_remainder as (
    select distinct
        wanted.series_id,
        wanted.sex,
        wanted.age
    from wanted
    inner join {{ ref('int_remainder_gaps') }} as gaps
        on
            wanted.series_id = gaps.series_id
            and {{ sex_contains('wanted', 'gaps') }}
            and {{ ages_overlap('wanted', 'gaps') }}
    where not wanted.is_age_remainder and not (
        wanted.sex in ('both', gaps.total_sex)
        and wanted.age_start <= gaps.total_age_start
        and wanted.age_end >= gaps.total_age_end
    )
)

select
    touching.series_id as layout_id,
    each_band.band_id,
    touching.sex,
    touching.age,
    touching.age_start,
    touching.age_end,
    touching.is_age_remainder,
    list(touching.part_band_id) filter (where touching.is_inside) as part_band_ids,
    -- Burden is never split, so a total that cuts through a cell cannot be known.
    bool_and(touching.is_inside or touching.is_wider_remainder)
    and bool_or(touching.is_inside)
    and count(cut.series_id) = 0 as is_known
from touching
inner join {{ ref('int_total_bands') }} as each_band on {{ same_band('touching', 'each_band') }}
left join cut_by_remainder as cut
    on touching.series_id = cut.series_id and touching.sex = cut.sex and touching.age = cut.age
group by
    touching.series_id, each_band.band_id, touching.sex, touching.age, touching.age_start,
    touching.age_end, touching.is_age_remainder
