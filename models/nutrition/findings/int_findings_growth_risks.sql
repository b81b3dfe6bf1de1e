with settings as (
    select * from {{ ref('stg_settings') }}
),

causes as ({{ ancestors_of('cause') }}),

reworked as (
    select unnest(findings, recursive := true)  -- noqa: AL03
    from {{ ref('int_growth_risks') }}
),

own as (
    select
        own.*,
        count(distinct own.risk_key) over (partition by own.cause_key) as risk_count
    from ({{ own_risk_inputs() }}) as own
    inner join {{ ref('int_risk_topics') }} as topics on own.risk_key = topics.risk_key
    where own.input = 'relative_risk' and topics.topic in ({{ growth_topics() }})
),

not_adjusted as (
    select
        {{ finding('warning', 'not_adjusted', "'relative_risk'") }},
        format(
            '{}: these relative risks of several growth failures are used as they stand. If each '
            || 'was found without regard to the others, their joint PAF counts children twice: set '
            || 'the var adjust_growth_risks to true.', {{ first_origin('own') }}
        ) as message
    from own
    cross join settings
    where own.risk_count > 1 and not settings.adjust_growth_risks
    having count(*) > 0
),

beside_built_in as (
    select
        {{ finding('warning', 'beside_builtin_risks', "'relative_risk'") }},
        format(
            '{}: these relative risks share a cause with the built-in ones of another growth '
            || 'failure. Unless yours are adjusted for it, the joint PAF counts children twice.',
            {{ first_origin('own') }}
        ) as message
    from own
    inner join causes on own.cause_key = causes.ancestor_key
    inner join causes as kin on causes.name_key = kin.name_key
    semi join {{ ref('int_banded_risks') }} as built_in
        on
            kin.ancestor_key = built_in.cause_key
            and own.risk_key != built_in.risk_key
            and built_in.input = 'relative_risk'
            and built_in.topic in ({{ growth_topics() }})
    having count(*) > 0
),

unused as (
    select
        {{ finding('warning', 'unused_rows', 'stated.input') }},
        format(
            '{}: it is not used. Interactions serve only to adjust your own relative risks, with '
            || 'the var adjust_growth_risks.', {{ first_origin('stated') }}
        ) as message
    from {{ ref('stg_input_rows') }} as stated
    where
        stated.input = 'growth_interactions' and not exists (
            select 1 from {{ ref('int_nutrition_risks') }} as risks where risks.unadjusted_rr > 0
        )
    group by stated.input
),

nothing_to_adjust as (
    select
        {{ finding('warning', 'not_adjusted', "'relative_risk'") }},
        'The var adjust_growth_risks changes nothing: there are no relative risks of your own for '
        || 'growth failure by severity, and the built-in ones are adjusted already.' as message
    from settings
    where adjust_growth_risks and not exists (select 1 from {{ ref('int_own_growth_risks') }})
)

{{ findings_from([
    'reworked', 'not_adjusted', 'beside_built_in', 'unused', 'nothing_to_adjust'
]) }}
