with counts as (
    select * from {{ ref('int_counts') }}
),

remainders as (
    select
        cells.* exclude (sex),  -- noqa: RF02
        counts.sex as total_sex,
        unnest(case when counts.sex = 'both' then ['male', 'female'] else [counts.sex] end) as sex
    from {{ ref('int_cell_counts') }} as cells
    inner join counts on cells.count_id = counts.count_id
    where (cells.is_age_remainder or cells.sex = 'both (remainder)') and not cells.is_age_unknown
),

listed as (
    select
        remainders.count_id,
        remainders.sex,
        counts.age_start,
        counts.age_end
    from remainders
    inner join {{ ref('int_count_nesting') }} as nesting on remainders.count_id = nesting.total_id
    inner join counts on nesting.part_id = counts.count_id
    where
        {{ sex_contains('counts', 'remainders') }}
        and not counts.is_age_unknown
        and list_has_all(['age', 'sex'], nesting.finer_by)
),

gaps as ({{ uncovered_ages('remainders', 'listed', ['count_id', 'sex']) }}),

paths as ({{ paths_with_groups() }})

select distinct
    series.series_id,
    gaps.sex,
    gaps.age_start,
    gaps.age_end,
    remainders.total_sex,
    remainders.age_start as total_age_start,
    remainders.age_end as total_age_end
from gaps
inner join remainders on gaps.count_id = remainders.count_id and gaps.sex = remainders.sex
inner join
    paths as locations
    on locations.dimension = 'location' and remainders.location = locations.part
inner join paths as causes on causes.dimension = 'cause' and remainders.cause = causes.part
inner join {{ ref('int_series') }} as series
    on
        locations.total = series.location
        and causes.total = series.cause
        and remainders.measure = series.measure
        and {{ same_year('remainders', 'series') }}
