with causes as ({{ ancestors_of('cause') }}),

names as ({{ names_of('cause') }}),

sequelae as (
    select * exclude (prevalence_draws, disability_weight_draws) from {{ ref('int_sequelae') }}
),

ylds as (
    select * exclude (value_draws) from {{ ref('int_estimated_counts') }}
    where measure = 'ylds' and not is_overruled and not is_assumed_zero
),

climbed_sequelae as ({{ under_each_ancestor('sequelae') }}),

sequela_repeated as (
    select
        {{ finding('error', 'sequela_under_two_causes', "'sequela_prevalence'") }},
        format(
            '{}, column sequela: ''{}'' is also given for a cause under this one ({}), and this '
            || 'row may or may not include those people. Remove it if it is their total, or else '
            || 'give the rest a sequela of their own.', {{ first_origin('parents') }},
            parents.sequela, arg_min(children.origin, (parents.row_id, children.row_id))
        ) as message
    from climbed_sequelae as children
    inner join sequelae as parents
        on
            {{ climbs_across('children', 'parents') }}
            and children.sequela_key = parents.sequela_key
    where children.cause_distance > 0
    group by parents.sequela
),

burden_under_sequela as (
    select
        {{ finding('error', 'burden_under_sequela', "'sequela_prevalence'") }},
        format(
            '{}, column cause: burden gives a cause under ''{}'' ({}), and this row''s YLDs would '
            || 'be taken as their total. Give the sequela a cause of its own under that parent.',
            {{ first_origin('ylds') }}, names.name,
            arg_min(given.origin, (ylds.row_id, given.row_id))
        ) as message
    from {{ ref('stg_counts') }} as given
    inner join causes on given.cause_key = causes.name_key and causes.distance > 0
    inner join ylds
        on
            causes.ancestor_key = ylds.cause_key
            and given.location_key = ylds.location_key
            and {{ same_year('given', 'ylds') }}
    inner join names on ylds.cause_key = names.name_key
    where given.measure in ('ylds', 'dalys')
    group by names.name
),

-- Of a burden's bands that cross, some are set aside, which here would lose their sequelae.
bands_cross as (
    select
        {{ finding('error', 'overlapping_bands', "'sequela_prevalence'") }},
        format(
            '{}, columns age_start and age_end: ages {} cross those of another row of the same '
            || 'cause ({}), so their YLDs cannot be added. Give them in the same ages.',
            {{ first_origin('older') }},
            arg_min({{ age_label('older.age_start', 'older.age_end') }}, older.row_id),
            arg_min(younger.origin, (older.row_id, younger.row_id))
        ) as message
    from ylds as older
    inner join ylds as younger
        on
            older.location_key = younger.location_key
            and {{ same_year('older', 'younger') }}
            and older.sex = younger.sex
            and older.cause_key = younger.cause_key
            and older.age_start > younger.age_start
            and older.age_start < younger.age_end
            and older.age_end > younger.age_end
    having count(*) > 0
),

-- A total that its parts account for gives no YLDs, and so leaves none uncorrected.
used as (
    select climbed_sequelae.*
    from climbed_sequelae
    anti join {{ ref('int_raw_totals') }} as totals
        on -climbed_sequelae.sequela_id = totals.count_id and totals.verdict != 'remainder'
    where climbed_sequelae.cause_distance = 0
),

strata as (
    select
        stratum_id,
        location_key,
        upper_location_key,
        year,
        sex,
        age_start,
        age_end,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin
    from used
    group by stratum_id, location_key, upper_location_key, year, sex, age_start, age_end
),

strata_differ as (
    select
        {{ finding('warning', 'comorbidity_incomplete', "'sequela_prevalence'") }},
        format(
            '{}: its stratum overlaps another without being the same, and only sequelae of one '
            || 'stratum are corrected for each other. Give them all in the same places, ages and '
            || 'sexes.', {{ first_origin('strata') }}
        ) as message
    from strata
    semi join strata as others
        on
            strata.upper_location_key = others.location_key
            and {{ same_year('strata', 'others') }}
            and {{ sexes_overlap('strata', 'others') }}
            and {{ ages_overlap('strata', 'others') }}
            and strata.stratum_id != others.stratum_id
    having count(*) > 0
)

{{ findings_from(['sequela_repeated', 'burden_under_sequela', 'bands_cross', 'strata_differ']) }}
