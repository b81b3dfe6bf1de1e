with locations as ({{ names_of('location') }}),

deaths as (
    select
        corrected.*,
        lost.row_id is not null and lost.ylls is null as has_no_ylls,
        lost.age_at_death as age_used
    from {{ ref('int_corrected_deaths') }} as corrected
    left join {{ ref('int_years_lost') }} as lost on corrected.row_id = lost.row_id
),

sequelae as (
    select * from {{ ref('int_sequelae') }}
),

places as (
    select
        served.*,
        stated.origin
    from {{ ref('int_sequela_places') }} as served
    inner join {{ ref('stg_input_rows') }} as stated on served.row_id = stated.row_id
),

estimates as (
    select * from {{ ref('int_estimated_counts') }}
),

{#- Each check: its severity, code, rows, input, and message after the place of its first row. -#}
{%- set checks = {
    'no_envelope': ('warning', 'deaths', 'cause_deaths',
        "is_used and parent_id is null and cause_key != 'all causes'",
        "its stratum has no All causes, so this row is not scaled to an envelope."),
    'large_correction': ('warning', 'deaths', 'cause_deaths', "deaths not between 0.8 * stated and 1.25 * stated",
        "correction takes these deaths below 0.8 or above 1.25 times what was given. The causes in "
        ~ "a stratum must be all of their parent: if they are not, add a cause for the rest."),
    'no_ylls': ('warning', 'deaths', 'cause_deaths', "has_no_ylls",
        "these deaths get no YLLs, as their band is open from below 60 or lies before the life "
        ~ "table. Give finer ages, or age_at_death."),
    'age_at_death_assumed': ('warning', 'deaths', 'cause_deaths',
        "age_at_death is null and age_used is not null and least(age_end, 100) - age_start > 10",
        "this band is wide, and its YLLs rest on an assumed mean age at death. Give age_at_death."),
    'no_disability_weight': ('error', 'sequelae', 'sequela_prevalence', "disability_weight is null",
        "this sequela has no row in disability_weights. Add one, or link the names in aliases."),
    'sequela_shared': ('info', 'places', 'sequela_prevalence', "is_shared",
        "this row states no place or no year, so it serves each that has a population and no more "
        ~ "specific row for the sequela."),
    'sequela_displaced': ('warning', 'places', 'sequela_prevalence', "is_displaced_by_parts",
        "this row states no place or no year, and is not used at all where the sequela has more "
        ~ "specific rows in other ages or sexes. Check that those cover everyone, or give both in "
        ~ "the same ages and sexes."),
    'estimate_overruled': ('warning', 'estimates', 'burden', "is_overruled",
        "burden has rows for this place, year, cause and measure, which win over the estimate."),
    'estimate_is_zero': ('info', 'estimates', 'burden', "is_assumed_zero",
        "this cause has deaths or sequelae but not both, so its other part of the DALYs is 0."),
} %}

{% for code, (severity, source, input, test, message) in checks.items() %}
    {{ code }} as (
        select
            {{ finding(severity, code, "'" ~ input ~ "'") }},
            {{ first_origin(source) }} || ': {{ message }}' as message
        from {{ source }}
        where {{ test }}
        having count(*) > 0
    ),
{% endfor %}

no_population as (
    select
        {{ finding('error', 'no_population', "'sequela_prevalence'") }},
        format(
            '{}: YLDs need the people of {}. Add them to population.',
            {{ first_origin('sequelae') }},
            {{ some_of("concat_ws(', ', name, year::integer, sex, " ~ age_label() ~ ")") }}
        ) as message
    from sequelae
    inner join locations on sequelae.location_key = locations.name_key
    where sequelae.population is null
    having count(*) > 0
)

{{ findings_from(checks.keys() | list + [
    'no_population', ref('int_findings_raw_overlaps'), ref('int_findings_raw_totals')
]) }}
