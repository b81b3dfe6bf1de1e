with counts as ({{ usable_counts() }}),

standard as (
    select * from counts where input = 'standard_population'
),

locations as ({{ ancestors_with_groups('location') }}),

standard_edges as (
    select distinct unnest([age_start, age_end]) as edge from standard
),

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
    select
        locations.ancestor_key,
        own_edges.*
    from own_edges
    inner join locations on own_edges.location_key = locations.name_key
    qualify
        count(*) over (partition by locations.ancestor_key, own_edges.location_key, own_edges.year)
        > 2
),

population_edges as (
    select distinct
        ancestor_key as location_key,
        year,
        edge
    from detailed_edges
    qualify
        count(*) over (partition by ancestor_key, year, edge)
        = count(distinct detailed_edges.location_key) over (partition by ancestor_key, year)
),

-- A few deaths of unknown age are left out of a standardised rate, as statistics offices do.
passed_over as (
    select series_id
    from {{ ref('int_age_sex_subtotals') }}
    where series_id not in (select gaps.series_id from {{ ref('int_remainder_gaps') }} as gaps)
    group by series_id
    having sum(burden * is_age_remainder::integer) <= 0.05 * sum(burden)
),

uncut as (
    select * from {{ ref('int_age_sex_subtotals') }}
    where not (is_age_remainder and series_id in (select passed_over.series_id from passed_over))
),

-- The ages at which the standard, the population and the burden can all be cut.
edges as (
    select
        series.series_id,
        all_ages.sex,
        series.age_start,
        series.age_end,
        standard_edges.edge
    from {{ ref('int_series') }} as series
    inner join {{ ref('int_crude_totals') }} as all_ages
        on series.series_id = all_ages.series_id and all_ages.age = 'All ages' and all_ages.is_known
    inner join standard_edges on standard_edges.edge between series.age_start and series.age_end
    inner join population_edges
        on
            series.location_key = population_edges.location_key
            and {{ same_year('series', 'population_edges') }}
            and standard_edges.edge = population_edges.edge
    anti join uncut as subtotals
        on
            series.series_id = subtotals.series_id
            and {{ sex_contains('all_ages', 'subtotals') }}
            and standard_edges.edge > subtotals.age_start
            and standard_edges.edge < subtotals.age_end
),

divisions as (
    select
        series_id,
        sex,
        list_sort(list(edge)) as edges
    from edges
    group by series_id, sex, age_start, age_end
    -- With a single band the result would be the crude rate under another name.
    having min(edge) = age_start and max(edge) = age_end and count(*) > 2
),

bands as (
    select
        series_id,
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
    bands.series_id,
    bands.sex,
    bands.age_start,
    bands.age_end,
    weights.value / nullif(fsum(weights.value) over (partition by bands.series_id, bands.sex), 0)
        as weight
from bands
left join weights on {{ same_ages('bands', 'weights') }}
