-- How each total leads to those one step above it, found afresh from the names for the tests. A
-- step is a difference of ids, which many totals share.
with paths as ({{ paths_with_groups() }}),

links as (
    select distinct
        below.dimension,
        below.total as part,
        above.total as whole
    from paths as below
    inner join paths as above
        on
            below.dimension = above.dimension
            and below.part = above.part
            and below.distance + 1 = above.distance
    where not below.is_group
),

series as (
    select * from {{ ref('int_series') }}
),

climbed as materialized (
    {%- for dimension in ['location', 'cause'] %}
        select
            links.dimension,
            series.* replace (links.whole as {{ dimension }})
        from series
        inner join links
            on links.dimension = '{{ dimension }}' and series.{{ dimension }} = links.part
        {{ 'union all' if not loop.last }}
    {%- endfor %}
),

bands as (
    select * from {{ ref('int_total_bands') }} where age != 'Age-standardized'
)

select
    climbed.dimension,
    climbed.series_id as part_id,
    series.series_id as whole_id
from climbed
inner join series on {{ same_series('climbed', 'series') }}
union all
select
    'sex' as dimension,
    parts.band_id as part_id,
    wholes.band_id as whole_id
from bands as parts
inner join bands as wholes on parts.age = wholes.age and {{ same_ages('parts', 'wholes') }}
where wholes.sex = 'both' and parts.sex != 'both'
union all
-- Which ages are the finest depends on the layout, so these are totals of its first series.
select
    'age' as dimension,
    finest.layout_id + parts.band_id as part_id,
    finest.layout_id + wholes.band_id as whole_id
from {{ ref('int_finest_ages') }} as finest
inner join bands as parts on finest.band_id = parts.band_id
inner join bands as wholes on parts.sex = wholes.sex and {{ ages_contain('wholes', 'parts') }}
where parts.band_id != wholes.band_id and not wholes.is_age_remainder
