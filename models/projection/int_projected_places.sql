{%- set is_usable = '(places.is_most_detailed and places.problem is null)' -%}

with paths as (
    select * from {{ ref('int_rollup_paths') }} where dimension = 'location'
),

levels as ({{ levels_of('location') }}),

scenarios as (
    select
        scenario_key,
        scenario,
        bool_and(is_certain) and bool_and(
            (change = 'scale' and total = 1) or (change in ('shift', 'move') and total = 0)
        ) as changes_nothing
    from {{ ref('int_scenario_sets') }}
    group by scenario_key, scenario
),

policies as (
    select distinct
        timing.scenario_key,
        scenarios.scenario,
        scenarios.changes_nothing,
        timing.start_year,
        timing.end_year
    from {{ ref('int_policy_timing') }} as timing
    inner join scenarios using (scenario_key)
),

-- A place's parts are the most detailed places that have burden in a year.
parts as (
    select
        paths.total as location,
        paths.total_key as location_key,
        cells.year,
        cells.location as part,
        cells.has_deaths,
        arg_max(paths.total, paths.distance) over (partition by paths.part) as top
    from (
        select
            location,
            year,
            bool_or(measure = 'deaths') as has_deaths
        from {{ ref('int_burden_cells') }}
        group by location, year
    ) as cells
    inner join paths on cells.location = paths.part
),

reached as (
    select distinct
        scenario_key,
        location as part,
        year
    from {{ ref('int_kept_totals') }}
    where kind = 'scenario' and is_cell
),

offered as (
    select
        policies.*,
        parts.*,
        reached.part is not null as is_reached
    from policies
    cross join parts
    left join reached
        on
            policies.scenario_key = reached.scenario_key
            and parts.part = reached.part
            and {{ same_year('parts', 'reached') }}
),

-- Of the years that the scenario changes, the base is the last up to its start, or else the first.
based as (
    select * from offered
    qualify year is not distinct from first(year) over (
        partition by scenario_key, top
        order by is_reached desc, has_deaths desc, year > start_year, abs(year - start_year)
    )
),

layouts as ({{ population_layouts() }}),

places as (
    select
        based.scenario_key,
        based.scenario,
        based.changes_nothing,
        based.start_year,
        based.end_year,
        based.year as base_year,
        based.location,
        based.location_key,
        based.top,
        bool_or(based.is_reached) as is_reached,
        bool_and(based.part = based.location) as is_most_detailed,
        if(count(layouts.location) = 0, 'no_deaths', min(layouts.problem)) as problem,
        any_value(layouts.total_ids) as total_ids
    from based
    left join layouts on based.location = layouts.location and {{ same_year('based', 'layouts') }}
    group by all
),

-- A part that the scenario leaves alone gains nothing, and is not missed.
summed as (
    select
        based.scenario_key,
        based.location,
        list(based.part) filter (where own.is_most_detailed and own.problem is null) as usable,
        bool_and(not based.is_reached or (own.is_most_detailed and own.problem is null)) as is_whole
    from based
    inner join places as own on based.scenario_key = own.scenario_key and based.part = own.location
    group by based.scenario_key, based.location
),

members as (
    select distinct
        part,
        total,
        total_key
    from ({{ paths_with_groups() }})
    where dimension = 'location' and is_group
),

locations as (
    select
        places.*,
        case
            when summed.is_whole and summed.usable is not null then list_sort(summed.usable)
            when places.problem is null then [places.location]
        end as followed_places
    from places
    inner join summed using (scenario_key, location)
    union all by name
    -- A group is only ever the sum of its places.
    select
        places.scenario_key,
        places.scenario,
        places.changes_nothing,
        places.start_year,
        places.end_year,
        max(places.base_year) as base_year,
        members.total as location,
        members.total_key as location_key,
        bool_or(places.is_reached) as is_reached,
        false as is_most_detailed,
        list_sort(list(places.location) filter (where {{ is_usable }})) as followed_places
    from members
    inner join places on members.part = places.location
    group by all
    having followed_places is not null and bool_and({{ is_usable }} or not places.is_reached)
)

select
    -- In this order a parent's places are neighbours, so few parents' draws are held at once.
    row_number() over (order by locations.scenario_key, levels.lineage, locations.location)
        as location_id,
    locations.*
from locations
left join levels on locations.location = levels.name
