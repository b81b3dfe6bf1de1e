{%- set series = 'kind, measure_key, location_key, cause_key, sex, age_start, age_end' -%}

with places as (
    select * from {{ ref('int_projected_places') }}
),

locations as ({{ ancestors_of('location') }}),

causes as ({{ ancestors_of('cause') }}),

costs as ({{ costs_in_each_total() }}),

terms as (
    select * from {{ ref('int_projected_terms') }} where band_id is not null
),

-- A value holds from its year until the next that is given, and the first also before its year.
unit_values as (
    select
        row_id,
        {{ series }},
        value,
        min(row_id) over (partition by {{ series }}) as series_id,
        case when row_number() over by_year > 1 then year::integer end as first_year,
        lead(year::integer) over by_year - 1 as last_year
    from {{ ref('stg_input_rows') }}
    where input = 'unit_values'
    window by_year as (partition by {{ series }} order by year nulls first)
),

valued as (
    select distinct
        kind,
        measure_key
    from unit_values
),

-- DALYs are life-years and YLDs.
wanted as (
    select
        terms.*,
        valued.kind,
        valued.measure_key
    from terms
    inner join valued
        on
            valued.measure_key = lower(terms.measure)
            or (valued.measure_key = 'dalys' and terms.measure in ('life_years', 'ylds'))
),

candidates as (
    select
        wanted.term_id,
        wanted.kind,
        wanted.measure_key,
        unit_values.series_id,
        {{ stratum_contains('unit_values', 'wanted') }} as is_inside,
        (
            causes.distance, locations.distance, unit_values.sex = 'both',
            unit_values.age_end - unit_values.age_start, -unit_values.age_start
        ) as remoteness
    from wanted
    inner join places on wanted.place_id = places.location_id
    inner join locations on places.location_key = locations.name_key
    inner join causes on wanted.cause_key = causes.name_key
    inner join unit_values
        on
            wanted.kind = unit_values.kind
            and wanted.measure_key = unit_values.measure_key
            and locations.ancestor_key = unit_values.location_key
            and causes.ancestor_key = unit_values.cause_key
            and {{ sexes_overlap('unit_values', 'wanted') }}
            and {{ ages_overlap('unit_values', 'wanted') }}
),

matches as (
    select
        term_id,
        kind,
        measure_key,
        arg_min(series_id, remoteness) filter (where is_inside) as series_id,
        arg_min_null(if(is_inside, null, candidates.series_id), remoteness) as cut_row_id
    from candidates
    group by term_id, kind, measure_key
),

priced as (
    select
        wanted.place_id,
        wanted.band_id,
        if(wanted.kind = 'cost', 'savings', 'valuation') as kind,
        list(wanted.term_id order by wanted.term_id) as term_ids,
        matches.series_id,
        min(matches.cut_row_id) as cut_row_id
    from wanted
    left join matches using (term_id, kind, measure_key)
    group by wanted.place_id, wanted.band_id, wanted.kind, wanted.measure_key, matches.series_id
),

flows as (
    select
        priced.* exclude (series_id),  -- noqa: RF02
        unit_values.row_id,
        unit_values.value as price,
        unit_values.first_year,
        unit_values.last_year
    from priced
    left join unit_values on priced.series_id = unit_values.series_id
    union all by name
    select
        place_id,
        band_id,
        'dalys_averted' as kind,
        list(term_id order by term_id) as term_ids,
        1 as price
    from terms
    where measure in ('life_years', 'ylds')
    group by place_id, band_id
    union all by name
    select
        places.location_id,
        'cost' as kind,
        costs.row_id,
        costs.value as price,
        costs.year as first_year,
        costs.year as last_year
    from costs
    inner join places
        on costs.scenario_key = places.scenario_key and costs.total_key = places.location_key
    where
        not costs.is_within and (costs.distance = 0 or costs.total_row_id is null)
        and costs.year <= places.end_year and not ends_with(places.location, ' (remainder)')
)

select
    row_number() over (
        order by flows.kind, flows.location_id, flows.term_ids, flows.first_year, flows.price
    ) as flow_id,
    flows.kind,
    flows.location_id,
    flows.place_id,
    flows.band_id,
    flows.term_ids,
    flows.row_id,
    flows.cut_row_id,
    flows.price,
    places.start_year,
    coalesce(flows.first_year, least(places.start_year, flows.last_year)) as first_year,
    coalesce(flows.last_year, places.end_year) as last_year
from flows
inner join places on coalesce(flows.location_id, flows.place_id) = places.location_id
