{#- Money's findings stand in the models of projection's, since a model costs every build time. -#}

{% macro money_errors() -%}
    with places as (
        select distinct total, total_key, arg_max(total, distance) over (partition by part) as top
        from {{ ref('int_rollup_paths') }}
        where dimension = 'location' and not is_remainder
    ),

    valued as (
        select
            places.top,
            stated.kind,
            stated.measure_key as measure,
            arg_min(stated.origin, stated.row_id) as origin
        from {{ ref('stg_input_rows') }} as stated
        inner join places on stated.location_key in ('all locations', places.total_key)
        where stated.input = 'unit_values'
        group by all
    )

    select
        {{ finding('error', 'cost_location', "'costs'") }},
        {{ first_origin('costs') }} || ', column location: ' || if(
            costs.location = 'All locations',
            format(
                'the burden has several places ({}), and nothing says whose cost this is. Name one, '
                || 'or give them a common parent in locations.', {{ some_of('places.top') }}
            ),
            format(
                '''{}'' is no place of the burden.{} Name one that is, or a parent of one.',
                costs.location, {{ did_you_mean(likely_name('costs.location', 'places.total')) }}
            )
        ) as message
    from ({{ placed_costs() }}) as costs
    cross join places
    where costs.place is null
    group by costs.location
    union all
    select
        {{ finding('error', 'costs_exceed_total', "'costs'") }},
        format(
            '{}, column value: {} is less than the {} that its places spend in {}, as in {}. A parent''s '
            || 'cost includes theirs: add them to it.',
            origin, {{ readable('min(total_value)') }}, {{ readable('arg_min(parts_value, year)') }},
            min(year), arg_min(part_origin, year)
        )
    from ({{ nested_costs() }})
    where parts_value > total_value + 1e-9 * abs(total_value)
    group by origin
    union all
    select distinct
        {{ finding('error', 'valued_twice', "'unit_values'") }},
        format(
            '{}, column measure: this {} of {} and that of {} in {} would count the same health twice. '
            || 'Keep one of them, and build again with the other to compare.',
            one.origin, one.kind, one.measure, other.measure, other.origin
        )
    from valued as one
    inner join valued as other using (top, kind)
    where (one.measure = 'dalys' and other.measure in ('life_years', 'ylds'))
        or (kind = 'valuation' and one.measure = 'deaths' and other.measure in ('life_years', 'dalys'))
{%- endmacro %}

{% macro money_warnings() -%}
    with places as (select * from {{ ref('int_projected_places') }}),

    flows as (select * from {{ ref('int_money_flows') }}),

    unit_values as (select * from {{ ref('stg_input_rows') }} where input = 'unit_values'),

    costs as (
        select costs.*, timing.start_year, timing.end_year
        from ({{ yearly_costs() }}) as costs
        inner join (
            select distinct scenario_key, start_year, end_year from {{ ref('int_policy_timing') }}
        ) as timing using (scenario_key)
    ),

    -- A year of a place's own is covered by a cost there, or by its parent's.
    covered_years as (
        select places.*, list(distinct costs.year) filter (
            where costs.year between places.start_year and places.end_year
        ) as years, count(costs.year) > 0 as has_costs
        from places
        inner join ({{ ancestors_of('location') }}) as above on places.location_key = above.name_key
        left join costs on places.scenario_key = costs.scenario_key and above.ancestor_key = costs.place_key
        where places.is_most_detailed and places.scenario_key in (select costs.scenario_key from costs)
        group by all
    ),

    used as (
        select distinct flows.row_id
        from flows
        inner join places on flows.place_id = places.location_id
        where flows.first_year <= places.end_year and flows.last_year >= places.start_year
    )

    select
        {{ finding('warning', 'cost_outside_years', "'costs'") }},
        format(
            '{}, column year: ''{}'' has costs of {} {}', {{ first_origin('costs') }}, min(scenario),
            {{ readable('sum(value)') }}, if(
                year > end_year,
                format('after {}, the last year followed. They are left out, as its later effects '
                || 'are. To count both, raise end_year.', end_year),
                format('before it starts in {}. They are counted, and carried forward to that year at '
                || 'the discount rate. Check both years.', start_year)
            )
        ) as message
    from costs
    where year not between start_year and end_year and value != 0
    group by scenario_key, start_year, end_year, year > end_year
    union all
    select
        {{ finding('warning', 'cost_missing', "'costs'") }},
        format(
            '''{}'' has no cost in {} for {} of the {} years followed, the first being {}. It counts '
            || 'as 0 in those, in every total too. Add the years, or a row with no year for all of them.',
            scenario, {{ some_of('location') }}, max(end_year - start_year + 1 - coalesce(len(years), 0)),
            end_year - start_year + 1,
            min(list_filter(generate_series(start_year, end_year), lambda y: y not in coalesce(years, []))[1])
        )
    from covered_years
    where (has_costs or is_reached) and coalesce(len(years), 0) <= end_year - start_year
    group by scenario, start_year, end_year
    union all
    select
        {{ finding('warning', 'cost_every_year', "'costs'") }},
        format(
            '{}, column year: it is empty, so {} is spent in each of the {} years followed. If that is '
            || 'meant, add a row for the first year. If it is spent once, give its year.',
            min(origin), {{ readable('min(value)') }}, count(*)
        )
    from costs
    group by scenario_key, place
    having bool_and(is_undated) and min(value) != 0 and count(*) > 1
    union all
    select
        {{ finding('warning', 'cost_within_total', "'costs'") }},
        format(
            '{}: this cost of ''{}'' is taken to include those of the places inside, as in {}, which '
            || 'are not added to it. If it is on top of theirs, add them to it.',
            {{ first_origin('nested') }}, min(scenario), arg_min(part_origin, (row_id, year))
        )
    from ({{ nested_costs() }}) as nested
    group by scenario_key
    union all
    select
        {{ finding('warning', 'no_unit_value', "'unit_values'") }},
        format(
            'Some {} that are averted have no {}, and count for nothing in {}: those of {}, in {}. '
            || 'Add rows, with a value of 0 if that is meant.',
            {{ measure_name('terms.measure') }}, if(flows.kind = 'savings', 'cost', 'valuation'),
            flows.kind, {{ some_of('terms.cause') }}, {{ some_of('places.location') }}
        )
    from (select kind, unnest(term_ids) as term_id from flows where price is null) as flows
    inner join {{ ref('int_projected_terms') }} as terms using (term_id)
    inner join places on terms.place_id = places.location_id
    where places.is_reached and terms.value != 0 and (terms.is_averted or terms.measure = 'life_years')
    group by flows.kind, terms.measure
    union all
    select
        {{ finding('warning', 'unit_value_unused', "'unit_values'") }},
        format(
            '{}: this {} of {} for {} is not used{}', {{ first_origin('unit_values') }}, kind, measure,
            {{ some_of('cause') }}, if(
                is_cut,
                ' where it holds for only part of an age band or sex. Give it for the burden''s bands.',
                '. No burden that is followed has its measure, cause, place and year, or a more '
                || 'specific row wins. Check them and scenario_timing, or remove it.'
            )
        )
    from (
        select *, row_id in (select cut_row_id from flows where cut_row_id is not null) as is_cut
        from unit_values
    ) as unit_values
    anti join used on unit_values.row_id = used.row_id and not unit_values.is_cut
    group by kind, measure, is_cut
    union all
    select
        {{ finding('warning', 'illness_valued_twice', "'unit_values'") }},
        format(
            '{}: this valuation of {} is added to that of {}, which holds the same illness. Remove one, '
            || 'unless they value different things.',
            {{ first_origin('cases') }}, {{ some_of('cases.measure') }}, min(years.measure)
        )
    from unit_values as cases
    inner join unit_values as years on years.kind = 'valuation' and years.measure_key in ('ylds', 'dalys')
    where cases.kind = 'valuation' and cases.measure_key not in ('deaths', 'life_years', 'ylds', 'dalys')
    having count(*) > 0
{%- endmacro %}
