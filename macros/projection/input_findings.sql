{#-
Part of int_findings_projection: inputs that the projection does not use as their author may expect.
`places` holds every place, and the other CTEs those that a scenario reaches.
-#}
{% macro projection_input_findings(places, followed, bands, terms) -%}
    with sets as (select * from {{ ref('int_scenario_sets') }}),

    causes as ({{ ancestors_of('cause') }}),

    off_base as (
        select sets.*, places.base_year
        from {{ places }} as places
        inner join ({{ ancestors_of('location') }}) as above on places.location_key = above.name_key
        inner join sets on places.scenario_key = sets.scenario_key and above.ancestor_key = sets.location_key
        -- An earlier year's row only restates the policy, if the base year has that row too.
        anti join sets as based
            on sets.year < places.base_year and coalesce(based.year = places.base_year, true)
            and sets.scenario_key = based.scenario_key and sets.risk_key = based.risk_key
            and sets.change = based.change and sets.location_key = based.location_key
        where places.followed_places = [places.location] and sets.year != places.base_year
    ),

    averted as (
        select distinct place_id, location, measure, cause_key, cause, sex, value != 0 as is_changed
        from {{ terms }}
        where is_averted and band_id is not null
    ),

    measures as (select distinct place_id, measure from {{ terms }} where not is_averted),

    -- One measure may be given for a cause, and the other for its parts.
    kin as (
        select name_key as cause_key, ancestor_key as other_key from causes
        union
        select ancestor_key, name_key from causes
    ),

    without_ylds as (
        select averted.* from averted
        semi join measures on averted.place_id = measures.place_id and measures.measure = 'ylds'
        anti join (
            select ill.place_id, ill.sex, kin.other_key
            from averted as ill inner join kin using (cause_key) where ill.measure = 'ylds'
        ) as ill
            on averted.place_id = ill.place_id and averted.cause_key = ill.other_key
            and {{ sexes_overlap('averted', 'ill') }}
        where averted.measure = 'deaths' and averted.is_changed
    ),

    births as (
        select
            location,
            first_year,
            -- The last is of the year after the end.
            next_births[:-2] as yearly,
            population / (age_end - age_start) as infants
        from {{ bands }}
        where list_count(next_births[:-2]) > 0
    )

    select
        {{ finding('warning', 'scenario_year_not_projected', "'scenarios'") }},
        format(
            '{}: the projection of ''{}'' uses only its rows for {} or for no year, and so leaves out those '
            || 'for {}. Leave year empty in scenarios, and phase the policy in with full_year in '
            || 'scenario_timing.',
            {{ first_origin('off_base') }}, scenario, base_year, {{ some_of('year::varchar') }}
        ) as message
    from off_base
    group by scenario, base_year
    union all
    select
        {{ finding('warning', 'cause_without_ylds', "'burden'") }},
        format(
            'In {}, a policy averts deaths from {}, which has no YLDs. The illness of the added years is '
            || 'counted, and the illness prevented is not, so the YLDs and DALYs averted are too few. Give '
            || 'those YLDs, with 0 if there are none.',
            {{ some_of('location') }}, {{ some_of("cause || if(sex = 'both', '', ' (' || sex || ')')") }}
        )
    from without_ylds
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'cause_without_deaths', "'burden'") }},
        format(
            'In {}, no cause that a policy acts on has deaths, so it gains no life-years. If {} can kill, '
            || 'give those deaths, or else 0.', {{ some_of('location') }}, {{ some_of('cause') }}
        )
    from averted
    where is_changed and place_id not in (select place_id from averted where measure = 'deaths')
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'births_missing', "'livebirths'") }},
        format(
            '{} has livebirths for only some of the years followed, and none for {}. In the others the '
            || 'births go back to those of the first year. Give every year.',
            {{ some_of('location') }}, min(first_year + list_position(list_transform(
                yearly, lambda born: born is null
            ), true))
        )
    from births
    where list_count(yearly) < len(yearly)
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'implausible_births', "'livebirths'") }},
        format(
            'The livebirths of {} are over twice, or under half, the children at each year of the youngest '
            || 'ages. Check that they are for one year, and not in thousands.', {{ some_of('location') }}
        )
    from births
    where list_filter(yearly, lambda born: born is not null)[1] not between infants / 2 and 2 * infants
    having count(*) > 0
{%- endmacro %}
