with causes as ({{ ancestors_of('cause') }}),

counts as (
    select
        * exclude (value_draws),
        value_draws is not null as is_uncertain
    from {{ ref('int_raw_counts') }}
),

parts as (
    select
        nesting.total_id,
        arg_min(counts.origin, counts.row_id) as origin,
        bool_or(counts.is_uncertain) as is_uncertain
    from {{ ref('int_raw_nesting') }} as nesting
    inner join counts on nesting.part_id = counts.count_id
    group by nesting.total_id
),

totals as (
    select
        counts.*,
        verdicts.verdict,
        verdicts.value as difference,
        parts.origin as part_origin,
        parts.is_uncertain as has_uncertain_parts,
        if(counts.input = 'cause_deaths', 'value', 'prevalence') as column_name,
        if(counts.input = 'cause_deaths', 'deaths', 'cases') as unit
    from counts
    inner join {{ ref('int_raw_totals') }} as verdicts on counts.count_id = verdicts.count_id
    left join parts on counts.count_id = parts.total_id
),

exceeded as (
    select
        {{ finding('error', 'parts_exceed_total', 'input') }},
        format(
            '{}, column {}: this is a total of {} {}, but the rows inside it add to {}, '
            || 'starting at {}. Correct them, or remove the total.',
            origin, column_name, {{ readable('value', 7) }}, unit,
            {{ readable('value - difference', 7) }}, part_origin
        ) as message
    from totals
    where verdict = 'exceeded'
),

{#- Each check: its severity, rows, and message after the place of its first row. -#}
{%- set checks = {
    'total_beside_parts': ('info', "verdict = 'explained'",
        "this total stands beside its parts, and is not added to them."),
    'total_differs': ('warning', "verdict = 'explained' and abs(difference) > 0.01 * value",
        "this total differs from the sum of its parts by over 1%, which is taken as rounding. "
        ~ "If it is not, correct the counts."),
    'redundant_bands': ('info', "verdict = 'redundant'",
        "this band overlaps others and is not used. Finer bands cover the same ages."),
    'raw_remainder': ('warning', "verdict = 'remainder'",
        "this total holds more than the rows inside it. The rest is kept as a remainder, with the "
        ~ "age at death or the comorbidity of the whole row. Give the rest rows of its own."),
    'uncertainty_unused': ('warning',
        "verdict = 'explained' and is_uncertain and not has_uncertain_parts and " ~ takes_draws(),
        "this total is the sum of its parts, which state no uncertainty, so its own is not used. "
        ~ "Give bounds or draws for the parts."),
} %}

{% for code, (severity, test, message) in checks.items() %}
    {{ code }} as (
        select
            {{ finding(severity, code, 'input') }},
            {{ first_origin('totals') }} || ': {{ message }}' as message,
            list(row_id) as row_ids
        from totals
        where {{ test }}
        group by input
    ),
{% endfor %}

deaths as (
    select * exclude (deaths_draws) from {{ ref('int_corrected_deaths') }} where stated > 0
),

leaves as (
    select * from deaths where is_leaf
),

climbed as ({{ under_each_ancestor('leaves') }}),

-- Correction would leave such a cause no deaths, for the finer strata have taken them all.
causes_only_in_total as (
    select
        {{ finding('error', 'overlapping_cells', "'cause_deaths'") }},
        format(
            '{}, column cause: a finer stratum gives only a cause above this one ({}), so the two '
            || 'cannot be added. List the same causes in both, or remove one of the strata.',
            {{ first_origin('wide') }}, arg_min(climbed.origin, (wide.row_id, climbed.row_id))
        ) as message
    from leaves as wide
    inner join causes on wide.cause_key = causes.name_key and causes.distance > 0
    inner join climbed
        on
            wide.location_key = climbed.upper_location_key
            and causes.ancestor_key = climbed.cause_key
            and climbed.cause_distance = 0
            and {{ same_year('wide', 'climbed') }}
            and {{ stratum_contains('wide', 'climbed') }}
    having count(*) > 0
)

{{ findings_from(checks.keys() | list + ['exceeded', 'causes_only_in_total']) }}
