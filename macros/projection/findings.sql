{#- Parts of int_findings_projection. Each argument names a CTE, of places that a scenario reaches. -#}

{% macro lag_findings(terms) -%}
    with lags as (
        select min(row_id) as lag_id, arg_min(origin, row_id) as origin, min(risk) as risk,
            min(cause) as cause, min(years) as first_years, max(share) as last_share,
            arg_min(years, (-share, years)) as full_years
        from {{ ref('stg_input_rows') }}
        where input = 'lags'
        group by risk_key, cause_key
    ),

    used as (select distinct unnest(lag_ids) as lag_id from {{ terms }})

    select
        {{ finding('warning', 'no_lag', "'lags'") }},
        format(
            '{} has no lag for {}, so the whole effect of a change is taken to come in the same '
            || 'year. That overstates the early gains. Add rows to lags: a share of 1 at 0 years '
            || 'says that the effect is immediate.', risk, {{ some_of('cause') }}
        ) as message
    from (select unnest(unlagged_risks) as risk, cause from {{ terms }})
    group by risk
    union all
    select
        {{ finding('warning', 'lag_unused', "'lags'") }},
        format(
            '{}: the lag of {} for {} is not used. No scenario that is followed changes that burden, '
            || 'or a more specific lag wins. Check the names and scenario_timing, or remove it.',
            origin, risk, cause
        )
    from lags
    anti join used using (lag_id)
    union all
    select
        {{ finding('warning', 'lag_incomplete', "'lags'") }},
        format(
            '{}: the lag of {} for {} stops at a share of {}, so the rest of the effect never comes. '
            || 'If it does, add the year when the share is 1.', origin, risk, cause, last_share
        )
    from lags
    semi join used using (lag_id)
    where last_share < 1
    union all
    select
        {{ finding('warning', 'lag_starts_late', "'lags'") }},
        format(
            '{}: the lag of {} for {} begins at {:g} years. It is taken to rise evenly to there, from '
            || 'no effect in the year of the change. Add a row for 0 years.',
            origin, risk, cause, first_years
        )
    from lags
    semi join used using (lag_id)
    where first_years > 0
    union all
    select
        {{ finding('warning', 'lag_very_long', "'lags'") }},
        format(
            '{}: the lag of {} for {} takes {:g} years. If those are months, divide them by 12.',
            origin, risk, cause, full_years
        )
    from lags
    semi join used using (lag_id)
    where full_years >= 60
{%- endmacro %}

{% macro age_findings(places, bands, terms) -%}
    with ranges as (
        select
            location,
            min(age_start) as youngest,
            max(age_end) as oldest,
            max(age_end - age_start) filter (where isfinite(age_end)) as widest,
            min(age_start) filter (where isinf(age_end)) as open_from
        from {{ bands }}
        group by location, sex
    ),

    disability as (
        select
            places.location,
            count(terms.band_id) > 0 as has_ylds,
            places.location_key in (
                select location_key from {{ ref('int_counts') }}
                where measure = 'ylds' and cause_key = 'all causes'
            ) as has_all_ylds
        from {{ places }} as places
        left join {{ terms }} as terms on places.location_id = terms.place_id and terms.measure = 'ylds'
        group by places.location, places.location_key
    )

    select
        {{ finding('warning', 'bands_spread', "'burden'") }},
        format(
            'In {}, age bands up to {:g} years wide are spread over single ages, with one death rate '
            || 'for each band. Wide bands misstate how long the people who are saved will live. Give '
            || 'single ages if you have them.', {{ some_of('location') }}, max(widest)
        ) as message
    from ranges
    where widest > 1
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'wide_open_band', "'burden'") }},
        format(
            'In {}, everyone in the band {:g}+ keeps one death rate, however old they grow. That '
            || 'overstates the life-years gained: by a fifth in a test with 85+, and by far more with 70+. '
            || 'Give bands up to 95 if you have them, or say so where you publish.',
            {{ some_of('location') }}, min(open_from)
        )
    from ranges
    where open_from < 95
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'closed_last_band', "'burden'") }},
        format(
            'In {}, people leave the projection at age {:g}, and the years that they would live after '
            || 'that are not counted. If the last band holds all older people, leave its end empty.',
            {{ some_of('location') }}, min(oldest)
        )
    from ranges
    where isfinite(oldest)
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'ages_start_late', "'burden'") }},
        format(
            'In {}, the ages begin at {:g}. As many people are taken to reach that age in every year as '
            || 'in the first, whatever the policy and the births. Give the younger ages to follow them.',
            {{ some_of('location') }}, max(youngest)
        )
    from ranges
    where youngest > 0
    having count(*) > 0
    union all
    select
        {{ finding('warning', 'burden_not_projected', "'burden'") }},
        format(
            'The projection of ''{}'' leaves out {} {} averted a year in {}, which are of no age band '
            || 'and sex that it follows. Give them the ages and sexes of the deaths of All causes.',
            scenario, {{ readable('sum(value)') }}, {{ measure_name('measure') }}, {{ some_of('location') }}
        )
    from {{ terms }}
    where band_id is null and lag_ids is not null and value != 0
    group by scenario, measure
    union all
    select
        {{ finding('warning', 'burden_spread', "'burden'") }},
        format(
            'In {}, the {} are given for wider groups than the deaths, and everyone in a group is '
            || 'taken to have the same rate. Give them by the same ages and sexes.',
            {{ some_of('location') }}, {{ measure_name('measure') }}
        )
    from {{ terms }}
    where is_spread and value != 0
    group by measure
    union all
    select
        {{ finding('warning', 'dalys_without_ylds', "'burden'") }},
        format(if(
            has_ylds,
            'In {}, the YLDs are those of some causes only, so the years gained carry too little '
            || 'disability, and the DALYs averted are too many. Give the YLDs of All causes.',
            'In {}, the burden has no YLDs. So ylds_averted is empty, and the DALYs averted are the '
            || 'life-years gained, each counted as a year in full health. Give YLDs to count illness.'
        ), {{ some_of('location') }})
    from disability
    where not (has_ylds and has_all_ylds)
    group by has_ylds
    union all
    select
        {{ finding('warning', 'births_not_projected', "'livebirths'") }},
        format(
            'The births of {} are not shared among its places, so {} keeps the births of its first '
            || 'year. Give livebirths for each place.',
            {{ some_of('births.location') }}, {{ some_of('places.location') }}
        )
    from {{ places }} as places
    inner join ({{ ancestors_of('location') }}) as above on places.location_key = above.name_key
    inner join {{ ref('stg_input_rows') }} as births
        on births.input = 'livebirths' and above.ancestor_key = births.location_key and above.distance > 0
        and births.year > least(places.base_year, places.start_year) and births.year <= places.end_year
    semi join {{ bands }} as bands
        on places.location_id = bands.place_id and bands.age_start = 0 and list_count(bands.next_births) = 0
    having count(*) > 0
{%- endmacro %}
