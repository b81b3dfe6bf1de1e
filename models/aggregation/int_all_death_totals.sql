-- The totals of All causes that hold every death. A sum over the causes that a study happens to
-- list does not, so each cell must lie in a count of all deaths that itself lies within the total.
with paths as (
    select * from ({{ paths_with_groups() }}) where dimension = 'location'
),

counts as (
    select distinct
        location_key,
        year::integer as year,
        sex,
        age_start,
        age_end
    from {{ ref('stg_input_rows') }}
    where
        (input = 'cause_deaths' or (input = 'burden' and measure_key = 'deaths'))
        and (cause_key = 'all causes' or is_whole_register)
        and is_age_unknown is not true
),

strata as (
    select distinct
        location,
        year,
        sex,
        age_start,
        age_end
    from {{ ref('int_burden_cells') }}
    where measure = 'deaths' and not is_age_unknown
),

totals as (
    select * from {{ ref('int_totals') }}
    where cause = 'All causes' and measure = 'deaths' and not is_standardised
),

contents as materialized (
    select
        totals.total_id,
        -- A count of a member's parent does not lie within a group.
        paths.distance - paths.is_group::integer as distance,
        strata.*,
        { 'sex': totals.sex, 'age_start': totals.age_start, 'age_end': totals.age_end } as whole
    from totals
    inner join paths on totals.location = paths.total
    inner join strata
        on
            paths.part = strata.location
            and {{ same_year('totals', 'strata') }}
            and {{ stratum_contains('totals', 'strata') }}
),

counted as materialized (
    select
        paths.part as location,
        paths.distance,
        counts.*
    from counts
    inner join paths on counts.location_key = paths.total_key
    where not paths.is_remainder and not paths.is_group
)

select total_id from totals
except
select contents.total_id
from contents
anti join counted
    on
        contents.location = counted.location
        and {{ same_year('contents', 'counted') }}
        and contents.distance >= counted.distance
        and {{ stratum_contains('counted', 'contents') }}
        and {{ stratum_contains('contents.whole', 'counted') }}
