with counts as ({{ usable_counts() }}),

standard as (
    select * from counts where input = 'standard_population'
),

standard_edges as (
    select distinct unnest([age_start, age_end]) as edge from standard
),

layouts as (
    select * from {{ ref('int_layouts') }} where series_id = layout_id
),

uncut as (
    select subtotals.*
    from {{ ref('int_age_sex_subtotals') }} as subtotals
    inner join layouts on subtotals.series_id = layouts.series_id
    where not (subtotals.is_age_remainder and layouts.passes_over_unknown)
),

-- The ages at which the standard, the population and the burden can all be cut.
edges as (
    select
        layouts.layout_id,
        all_ages.sex,
        series.age_start,
        series.age_end,
        standard_edges.edge
    from layouts
    inner join {{ ref('int_series') }} as series on layouts.series_id = series.series_id
    inner join {{ ref('int_crude_totals') }} as all_ages
        on
            layouts.layout_id = all_ages.layout_id
            and all_ages.age = 'All ages' and all_ages.is_known
    inner join standard_edges on standard_edges.edge between series.age_start and series.age_end
    anti join uncut as subtotals
        on
            series.series_id = subtotals.series_id
            and {{ sex_contains('all_ages', 'subtotals') }}
            and standard_edges.edge > subtotals.age_start
            and standard_edges.edge < subtotals.age_end
    where list_contains(layouts.population_edges, standard_edges.edge)
),

divisions as (
    select
        layout_id,
        sex,
        list_sort(list(edge)) as edges
    from edges
    group by layout_id, sex, age_start, age_end
    -- With a single band the result would be the crude rate under another name.
    having min(edge) = age_start and max(edge) = age_end and count(*) > 2
),

bands as (
    select
        layout_id,
        sex,
        unnest(edges[:-2]) as age_start,
        unnest(edges[2:]) as age_end
    from divisions
),

distinct_bands as (
    select distinct
        age_start,
        age_end
    from bands
),

weights as ({{ sum_into_bands('standard', 'distinct_bands', ['input']) }})

select
    bands.layout_id,
    bands.sex,
    bands.age_start,
    bands.age_end,
    weights.value / nullif(fsum(weights.value) over (partition by bands.layout_id, bands.sex), 0)
        as weight
from bands
left join weights on {{ same_ages('bands', 'weights') }}
