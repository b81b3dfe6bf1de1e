-- Which totals a series has, and what each adds up, follows from these few facts. Most series share
-- them, so that is worked out for one series of each layout, whose id stands for the others.
with counts as ({{ usable_counts() }}),

locations as ({{ ancestors_with_groups('location') }}),

own_edges as (
    select distinct
        location_key,
        year,
        unnest([age_start, age_end]) as edge
    from counts
    where input = 'population'
),

-- A place with a single band is a total beside the places that have age detail.
detailed_edges as (
    select *
    from own_edges
    qualify count(*) over (partition by location_key, year) > 2
),

edge_counts as (
    select
        locations.ancestor_key as location_key,
        detailed_edges.year,
        detailed_edges.edge,
        count(*) as place_count
    from detailed_edges
    inner join locations on detailed_edges.location_key = locations.name_key
    group by locations.ancestor_key, detailed_edges.year, detailed_edges.edge
),

place_counts as (
    select
        locations.ancestor_key as location_key,
        detailed_edges.year,
        count(distinct detailed_edges.location_key) as place_count
    from detailed_edges
    inner join locations on detailed_edges.location_key = locations.name_key
    group by locations.ancestor_key, detailed_edges.year
),

population as (
    select
        edge_counts.location_key,
        edge_counts.year,
        list_sort(list(edge_counts.edge)) as edges
    from edge_counts
    semi join place_counts
        on
            edge_counts.location_key = place_counts.location_key
            and {{ same_year('edge_counts', 'place_counts') }}
            and edge_counts.place_count = place_counts.place_count
    group by edge_counts.location_key, edge_counts.year
),

contents as (
    select
        series_id,
        list_sort(list(band_id)) as band_ids,
        sum(burden * is_age_remainder::integer) <= 0.05 * sum(burden) as has_few_unknown
    from {{ ref('int_age_sex_subtotals') }}
    group by series_id
),

gaps as (
    select
        series_id,
        list_sort(list((sex, age_start, age_end, total_sex, total_age_start, total_age_end)))
            as stretches
    from {{ ref('int_remainder_gaps') }}
    group by series_id
),

described as (
    select
        series.*,
        population.edges as population_edges,
        -- A standardised rate leaves out a few deaths of unknown age, as statistics offices do.
        contents.has_few_unknown and gaps.series_id is null as passes_over_unknown,
        min(series.series_id) over (
            partition by
                contents.band_ids, gaps.stretches, series.age_start, series.age_end,
                population.edges, passes_over_unknown
        ) as layout_id
    from ({{ placed_series() }}) as series
    inner join contents on series.series_id = contents.series_id
    left join gaps on series.series_id = gaps.series_id
    left join population
        on series.location_key = population.location_key and {{ same_year('series', 'population') }}
)

select
    series_id,
    location_year_id,
    layout_id,
    min(series_id) over (partition by cause, measure) as namesake_id,
    min(series_id) over (partition by layout_id, location, year, measure) as frame_id,
    if(series_id = layout_id, population_edges, null) as population_edges,
    passes_over_unknown
from described
