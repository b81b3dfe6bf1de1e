{%- set keys = 'summed_quantity_id, measure, own_measure, location, location_key, sex, age,
        age_start, age_end, cause, from_year, to_year' %}
{%- set by_year = [
    'count_id', 'cell_id', 'burden', 'paf', 'risk_keys', 'people', 'burden_draws_id', 'attributable_draws_id'
] -%}

with paths as (
    select * from ({{ paths_with_groups() }}) where dimension = 'location'
),

members as (
    select
        summed_quantity_id,
        cell_id,
        endpoint,
        list_sort(list(risk_key)) as risk_keys
    from {{ ref('int_group_members') }}
    where
        summed_quantity_id in (
            select quantities.summed_quantity_id
            from {{ ref('int_summed_quantities') }} as quantities
            where quantities.kind = 'mean'
        )
    group by summed_quantity_id, cell_id, endpoint
),

-- YLLs and YLDs stand for their DALYs too, since each has a PAF of its own.
uses as (
    select
        count_id,
        count_id as part_id,
        measure
    from {{ ref('int_burden_cells') }}
    union all
    select
        count_id,
        part_id,
        'dalys' as measure
    from {{ ref('int_daly_components') }}
),

-- Risks and groups with the same members have the same draws, of which one copy will do.
kept as (
    select * from {{ ref('int_kept_totals') }}
    where is_cell
    qualify risk_key = min(risk_key) over (partition by summed_quantity_id)
),

assessed as materialized (
    select
        served.summed_quantity_id,
        uses.count_id,
        uses.measure,
        cells.measure as own_measure,
        cells.* exclude (count_id, measure),  -- noqa: RF02
        pafs.paf,
        members.risk_keys,
        case
            -- What a total holds beyond its listed places or ages has no known population.
            when cells.is_age_remainder or own.is_remainder then null
            when people.population > 0 or (cells.burden = 0 and not counts.is_uncertain)
                then people.population
        end as people,
        whole.draws_id as burden_draws_id,
        part.draws_id as attributable_draws_id
    from {{ ref('int_served_counts') }} as served
    inner join members using (summed_quantity_id, cell_id, endpoint)
    inner join {{ ref('int_joint_pafs') }} as pafs using (summed_quantity_id, cell_id, endpoint)
    inner join uses on served.count_id = uses.part_id
    inner join {{ ref('int_burden_cells') }} as cells on served.count_id = cells.count_id
    inner join {{ ref('int_counts') }} as counts on served.count_id = counts.count_id
    inner join paths as own on cells.location = own.part and cells.location = own.total
    left join {{ ref('int_population') }} as people on {{ same_stratum('cells', 'people') }}
    left join kept as whole
        on
            {%- for key in ['location', 'year', 'sex', 'age', 'cause', 'measure'] %}
                cells.{{ key }} = whole.{{ key }} and
            {%- endfor %}
            whole.kind = 'burden' and abs(whole.value - cells.burden) <= 1e-9 * cells.burden
    left join kept as part
        on whole.total_id = part.total_id and served.summed_quantity_id = part.summed_quantity_id
    where cells.year is not null
),

years as (
    select
        paths.total_key,
        assessed.summed_quantity_id,
        assessed.measure,
        list_sort(list(distinct assessed.year)) as years
    from assessed
    inner join paths on assessed.location = paths.part
    group by paths.total_key, assessed.summed_quantity_id, assessed.measure
    having count(distinct assessed.year) > 1
),

-- Each place has its own years: each to the next, and the first to the last.
periods as (
    select
        * exclude (years),
        unnest(years[:-2] || [years[1]]) as from_year,
        unnest(years[2:] || [years[-1]]) as to_year
    from years
),

wanted as (
    select
        paths.part as location,
        periods.* exclude (total_key),  -- noqa: RF02
        list(distinct periods.total_key) as total_keys
    from periods
    inner join paths on periods.total_key = paths.total_key
    group by all
),

paired as (
    select
        {{ keys }},
        {%- for end in ['from', 'to'] %}
            {%- for column in by_year %}
                any_value({{ column }}) filter (where assessed.year = {{ end }}_year)
                    as {{ end }}_{{ column }},
            {%- endfor %}
        {%- endfor %}
        any_value(wanted.total_keys) as total_keys
    from assessed
    inner join wanted using (summed_quantity_id, measure, location)
    where assessed.year in (wanted.from_year, wanted.to_year)
    group by
        {{ keys }}
),

everyone as ({{ people_in_both_years('paired') }})

select
    row_number() over (order by {{ keys | replace('location_key, ', '') }}) as pair_id,
    paired.*,
    coalesce(paired.from_risk_keys = paired.to_risk_keys, false)
    and paired.from_attributable_draws_id is not null
    and paired.to_attributable_draws_id is not null as is_comparable,
    everyone.from_all_people,
    everyone.to_all_people,
    everyone.who,
    coalesce(
        paired.from_people is not null and paired.to_people is not null
        and {{ stratum_contains('everyone.stratum', 'paired') }}, false
    ) as has_people
from paired
left join everyone using (location_key, from_year, to_year)
