with locations as ({{ names_of('location') }}),

places as ({{ ancestors_of('location') }}),

causes as ({{ ancestors_of('cause') }}),

stated as (
    select * from {{ ref('stg_input_rows') }}
),

curves as (
    select * from stated where input = 'absolute_risk'
),

strata as (
    select
        each_stratum.*,
        curves.risk,
        curves.cause,
        concat_ws(
            ', ', locations.name, each_stratum.year, each_stratum.sex,
            {{ age_label('each_stratum.age_start', 'each_stratum.age_end') }}
        ) as stratum
    from {{ ref('int_absolute_risk_strata') }} as each_stratum
    inner join curves on each_stratum.row_id = curves.row_id
    inner join locations on each_stratum.location_key = locations.name_key
),

described as (
    select distinct
        input,
        cause_key
    from stated
    where
        input in ({{ burden_tables() }})
        or input in ('relative_risk', 'direct_paf', 'studies', 'absolute_risk')
),

also_counted as (
    select
        curves.*,
        described.input as other_input
    from curves
    inner join causes on curves.cause_key = causes.ancestor_key
    inner join described on causes.name_key = described.cause_key
    where
        described.input != 'absolute_risk' or causes.distance > 0
        or curves.cause_key = 'all causes'
),

shared as (
    select * from curves
    qualify count(distinct risk_key) over (partition by cause_key) > 1
),

unserved as (
    select curves.* from curves
    anti join strata
        on
            {{ same_pair('curves', 'strata') }}
            and strata.is_within_population and strata.exposure_set_id is not null
),

exposure_places as (
    select distinct
        risk_key,
        location,
        location_key,
        year
    from stated
    where input = 'exposure'
),

peopled_places as (
    select distinct
        strata.cause_key,
        places.ancestor_key as location_key,
        strata.year
    from strata
    inner join places on strata.location_key = places.name_key
),

unpeopled as (
    select  -- noqa: AM07
        curves.row_id,
        curves.origin,
        concat_ws(', ', exposure_places.location, exposure_places.year::integer) as stratum
    from exposure_places
    inner join curves
        on
            exposure_places.risk_key = curves.risk_key
            and (exposure_places.year = curves.year) is not false
    anti join peopled_places
        on
            exposure_places.location_key = peopled_places.location_key
            and curves.cause_key = peopled_places.cause_key
            and (exposure_places.year is null or exposure_places.year = peopled_places.year)
    union all
    select
        row_id,
        origin,
        stratum
    from strata
    where exposure_set_id is not null and not is_within_population
),

-- A total over places must not pass for the whole while some of its people have no cases.
reached as (
    select
        min(strata.row_id) as row_id,
        min(strata.origin) as origin,
        strata.cause,
        places.ancestor_key as location_key,
        strata.year,
        list(distinct strata.location_key) as parts
    from strata
    inner join places on strata.location_key = places.name_key and places.distance > 0
    group by strata.cause, places.ancestor_key, strata.year
),

sizes as (
    select
        location_key,
        year,
        max(value) as people
    from ({{ population_in_bands(
        ref('stg_population'),
        '(select distinct min(age_start) as age_start, max(age_end) as age_end from '
        ~ ref('stg_population') ~ ' group by location_key, year)'
    ) }})
    group by location_key, year
),

partly_reached as (
    select
        reached.*,
        concat_ws(', ', locations.name, reached.year) as stratum
    from reached
    inner join locations on reached.location_key = locations.name_key
    where
        exists (
            select 1 from sizes as whole
            where
                whole.location_key = reached.location_key and {{ same_year('whole', 'reached') }}
                and 0.99 * whole.people > (
                    select sum(sizes.people) from sizes
                    where
                        sizes.location_key in reached.parts
                        and {{ same_year('sizes', 'reached') }}
                )
        )
        or (reached.location_key != 'all locations' and exists (
            select 1 from locations as children
            where
                children.parent_key = reached.location_key
                and not exists (
                    select 1 from places
                    where
                        places.ancestor_key = children.name_key
                        and places.name_key in reached.parts
                )
        ))
),

cut_off as (
    select curves.* from curves
    where exists (
        select 1 from stated
        where
            stated.risk_key = curves.risk_key
            and (
                (stated.input = 'risks' and stated.cap < curves.level)
                or (
                    stated.input = 'tmrel' and not exists (
                        select 1 from curves as harmless
                        where
                            {{ same_pair('harmless', 'curves') }} and harmless.value = 0
                            and harmless.level >= coalesce(stated.value, stated.upper)
                    )
                )
            )
    )
),

-- A share that stays above 0 at the curve's end makes a cut beyond it seem to do nothing.
ends as (
    select
        set_id,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin,
        min(risk) as risk,
        if(arg_min(value, level) > 1, min(level), null) as first_level,
        if(arg_max(value, level) > 1, max(level), null) as last_level
    from {{ ref('int_risk_inputs') }}
    where is_absolute
    group by set_id
),

moved as (
    select
        ends.*,
        sets.scenario,
        coalesce(exposure.level, exposure.value + side.sign * coalesce(exposure.sd, 0)) as today,
        least(
            greatest(
                today * coalesce(changed.scale, 1) + coalesce(changed.shift, 0), changed.floor
            ),
            changed.ceiling
        ) as moved_to
    from {{ ref('int_counterfactuals') }} as changed
    inner join ends on changed.rr_set_id = ends.set_id
    inner join {{ ref('int_scenario_sets') }} as sets
        on sets.set_id in ({{ new_set_ids('changed') }})
    inner join {{ ref('int_risk_inputs') }} as exposure on changed.exposure_set_id = exposure.set_id
    cross join (values (-1.645), (1.645)) as side (sign)
    where
        (exposure.kind = 'mean' or exposure.value > 0)
        and (changed.new_exposure_id is not null or today != moved_to)
),

unweighted as (
    select curves.* from curves
    anti join {{ ref('int_absolute_counts') }} as counts
        on curves.cause_key = counts.cause_key and counts.measure = 'ylds'
),

apart as (
    select curves.* from curves
    anti join causes on curves.cause_key = causes.name_key and causes.ancestor_key = 'all causes'
),

among_causes as (
    select curves.* from curves
    anti join apart on curves.row_id = apart.row_id
    where exists (
        select 1 from stated
        where
            stated.input = 'sequela_prevalence'
            or (stated.input = 'burden' and stated.measure_key in ('cases', 'ylds', 'dalys'))
    )
),

{#- Each check: its severity, its rows, what it names, and its message. -#}
{%- set checks = {
    'outcome_has_burden': ('error', 'also_counted', "cause || ', in ' || other_input",
        "an outcome with an absolute risk can have no other rows, nor a cause inside it that has: {}. "
        ~ "Give it a name of its own, or remove one of the two."),
    'outcome_shared': ('error', 'shared', 'cause',
        "several risks have a curve for {}, and nothing says how many people they affect in common. "
        ~ "Give the outcome of each risk a name of its own."),
    'outcome_without_people': ('error', 'unserved', "risk || ' and ' || cause",
        "there are no cases for {}. They need exposure to that risk, and population for the same place, "
        ~ "year, sex and ages. Add what is missing, or check the names."),
    'outcome_population_split': ('error',
        'strata where is_within_population and people is null and exposure_set_id is not null', 'stratum',
        "cases need the people of {}, and population is never split. Give it in bands that add up to "
        ~ "those of the exposure and the curve."),
    'outcome_without_population': ('warning', 'unpeopled', 'stratum',
        "there is exposure but no population for {}, so no cases are counted there. Add those people, or "
        ~ "remove them from the exposure."),
    'outcome_without_exposure': ('warning',
        'strata where is_within_population and exposure_set_id is null and people is distinct from 0', 'stratum',
        "there is no exposure for {}, so no cases are counted there. Add it, or give the curve only for "
        ~ "the people whom it describes."),
    'outcome_in_some_places': ('warning', 'partly_reached', 'stratum',
        "the cases of {} are the sum of only some of its places. Give exposure and population for the rest."),
    'outcome_ignores_tmrel': ('warning', 'cut_off', 'risk',
        "the TMREL or cap of {} does not apply to an absolute risk, whose every case counts. To leave out "
        ~ "low exposures, bring the curve down to 0 there."),
    'scenario_past_curve': ('warning', 'moved where moved_to < first_level or moved_to > last_level', 'scenario',
        "people are moved beyond the ends of this curve by {}. The share is held flat there, so their "
        ~ "cases change too little. Extend the curve."),
    'outcome_in_all_causes': ('warning', 'among_causes', 'cause',
        "causes puts {} within All causes, so its cases and YLDs count in the PAF of every risk there, and "
        ~ "its YLDs are in no DALYs. Check that this is meant, or remove its parent."),
    'outcome_stands_apart': ('info', 'apart', 'cause',
        "All causes leaves out {}, so that the PAFs of other causes stay as they are. To count it in, give "
        ~ "it a parent in causes."),
    'outcome_without_weight': ('info', 'unweighted', 'cause',
        "there are cases but no YLDs for {}. For those, name it as a sequela in disability_weights."),
} %}

{% for code, (severity, source, named, message) in checks.items() %}
    {{ code }} as (
        select
            {{ finding(severity, code, "'absolute_risk'") }},
            format(
                '{}: {{ message }}',  -- noqa: LT05
                {{ first_origin('faulty') }}, {{ some_of(named) }}
            ) as message,
            list(distinct row_id) as row_ids
        from (select * from {{ source }}) as faulty
        having count(*) > 0
    ){{ ',' if not loop.last }}
{% endfor %}

{{ findings_from(checks.keys() | list) }}
