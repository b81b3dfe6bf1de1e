with topics as (
    select * from {{ ref('int_risk_topics') }}
),

banded as (
    select * from {{ ref('int_banded_risks') }}
),

causes as ({{ names_of('cause') }}),

used as (
    select
        banded.*,
        topics.risk,
        causes.name as cause
    from banded
    inner join topics on banded.topic = topics.topic
    inner join causes on banded.cause_key = causes.name_key
),

built_in as (
    select
        {{ finding('info', 'builtin_risks', "'relative_risk'") }},
        format(
            '{} takes its effect on {} from the tables of GBD 2021.{} Your own rows for a cause '
            || 'would replace them.',
            risk, {{ some_of('cause') }},
            if(
                topic in ({{ growth_topics() }}),
                ' They are adjusted for the two other growth failures, so they give less than its '
                || 'effect when it is studied alone.', ''
            )
        ) as message
    from used
    where topic != 'births'
    group by topic, risk
),

vague as (
    select
        {{ finding('warning', 'builtin_risk_vague', "'relative_risk'") }},
        format(
            'The built-in relative risk of {} for deaths from {} reaches {}, with an interval '
            || 'that runs from {} to {}. That is the mean of very skewed draws, so the '
            || 'central PAF may be much too high. Report its interval, or give your own.',
            risk, cause, {{ readable('max(value)', 3) }},
            {{ readable('arg_max(lower, value)', 2) }}, {{ readable('arg_max(upper, value)', 3) }}
        ) as message
    from used
    where upper > 50 * lower
    group by risk, cause
),

averaged as (
    select
        {{ finding('warning', 'risk_averaged', "'burden'") }},
        format(
            'The relative risks of {} differ by age within the burden''s bands, so at ages {} '
            || 'they are averaged by years of age, for {}. {} Burden for {} would be more exact.',
            risk, {{ some_of(age_label()) }}, {{ some_of('cause') }},
            format('They differ by a factor of up to {:.2f}.', max(highest / lowest)) || if(
                bool_or(offered_start > age_start),
                ' They are also applied to the first 28 days, for which there are none.', ''
            ),
            if(
                topic = 'births', '0-6 days and 7-27 days',
                '0-27 days, 1-5 months, 6-11 months, 12-23 months and 2-4 years'
            )
        ) as message
    from used
    where highest > lowest or offered_start > age_start
    group by topic, risk
)

{{ findings_from(['built_in', 'vague', 'averaged', ref('int_findings_risk_reach')]) }}
