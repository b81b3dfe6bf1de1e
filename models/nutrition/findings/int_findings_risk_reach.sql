with upper_causes as ({{ ancestors_of('cause') }}),

topics as (
    select topics.*
    from {{ ref('int_risk_topics') }} as topics
    cross join {{ ref('stg_settings') }} as settings
    where
        case
            when topics.topic = 'births' then exists (select 1 from {{ ref('int_birth_results') }})
            else settings.builtin_relative_risks
        end
),

cells as (
    select distinct
        cause,
        cause_key,
        age_start,
        age_end
    from {{ ref('int_cells') }}
    where risk_key is null
),

burdened as (
    select distinct upper_causes.ancestor_key as cause_key
    from upper_causes
    semi join cells on upper_causes.name_key = cells.cause_key
),

known as (
    select
        listed.*,
        burdened.cause_key is not null as is_burdened,
        listed.parent_key in (select cells.cause_key from cells) as is_in_parent,
        bool_or(is_burdened) over (
            partition by listed.topic, coalesce(listed.parent_key, listed.cause_key)
        ) as has_kin
    from {{ ref('nutrition_causes') }} as listed
    left join burdened on listed.cause_key = burdened.cause_key
),

reached as (
    select distinct offers.topic
    from {{ ref('int_risk_offers') }} as offers
    inner join upper_causes on offers.cause_key = upper_causes.ancestor_key
    inner join cells
        on upper_causes.name_key = cells.cause_key and {{ ages_overlap('cells', 'offers') }}
),

affected as (
    select distinct
        sets.risk_key,
        upper_causes.name_key as cause_key
    from {{ ref('int_input_sets') }} as sets
    inner join upper_causes on sets.cause_key = upper_causes.ancestor_key
),

no_cause as (
    select
        {{ finding('warning', 'no_builtin_cause', "'burden'") }},
        format(
            '{} is estimated, but gets no PAF: the burden has none of its causes at its ages. '
            || 'They are {}. If one goes by another name, say so in aliases.',
            topics.risk, string_agg(known.cause, '; ' order by known.cause)
        ) as message
    from topics
    inner join known on topics.topic = known.topic
    anti join affected on topics.risk_key = affected.risk_key
    anti join reached on topics.topic = reached.topic
    where exists (select 1 from cells)
    group by topics.risk
),

-- A cause that the burden lacks may lie in one of these, or be one of them by another name.
others as (
    select
        topics.topic,
        topics.risk,
        {{ some_of('cells.cause') }} as causes
    from topics
    inner join cells on {{ ages_overlap('cells', 'topics') }}
    semi join reached on topics.topic = reached.topic
    anti join affected
        on topics.risk_key = affected.risk_key and cells.cause_key = affected.cause_key
    anti join known on cells.cause_key = known.cause_key
    group by topics.topic, topics.risk
),

lacking as (
    select
        {{ finding('warning', 'builtin_cause_missing', "'burden'") }},
        format(
            '{} also acts on causes that the burden does not name, so its totals leave them out: '
            || '{}. It gets no PAF for {}. If one of these is such a cause, say so in aliases; if '
            || 'it holds one, give that cause its own rows.',
            others.risk, string_agg(known.cause, '; ' order by known.cause), others.causes
        ) as message
    from others
    inner join known on others.topic = known.topic
    where
        case
            when known.parent_key is null then not known.has_kin
            else known.has_kin and not known.is_burdened and not known.is_in_parent
        end
    group by others.risk, others.causes
)

{{ findings_from(['no_cause', 'lacking', ref('int_findings_risk_ages')]) }}
