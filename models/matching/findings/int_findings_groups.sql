with ancestors as (
    select * from {{ ref('stg_ancestors') }}
),

effects as (
    select
        risk_key,
        risk,
        input,
        min(row_id) as row_id,
        arg_min(origin, row_id) as origin
    from {{ ref('int_input_sets') }}
    where cause_key is not null
    group by risk_key, risk, input
),

group_has_own_effect as (
    select
        {{ finding('error', 'group_has_own_effect', 'parents.input') }},
        format(
            '{}, column risk: ''{}'' is a group whose PAF comes from its members, such as ''{}'' '
            || '({}). Remove the group''s own rows, or take its members out of it in risks.',
            parents.origin, parents.risk, arg_min(members.risk, members.row_id),
            arg_min(members.origin, members.row_id)
        ) as message
    from effects as members
    inner join ancestors
        on
            ancestors.dimension = 'risk'
            and members.risk_key = ancestors.name_key
            and ancestors.distance > 0
    inner join effects as parents on ancestors.ancestor_key = parents.risk_key
    group by parents.input, parents.origin, parents.risk
),

counted as (
    select distinct
        ancestors.ancestor_key as cause_key,
        ancestors.distance = 0 as is_stated
    from {{ ref('int_stated_counts') }} as counts
    inner join ancestors on ancestors.dimension = 'cause' and counts.cause_key = ancestors.name_key
    where counts.input = 'burden'
),

partial_causes as (
    select
        {{ finding('warning', 'partial_total', "'causes'") }},
        format(
            'The totals for {} hold only the causes that the burden has, and leave out {}. Add '
            || 'their burden, or take them out of causes.',
            {{ some_of('parent') }}, {{ some_of('name') }}
        ) as message
    from {{ ref('stg_links') }}
    where
        input = 'causes'
        and parent_key != 'all causes'
        and name_key not in (select counted.cause_key from counted)
        and parent_key in (select counted.cause_key from counted)
        and parent_key not in (select counted.cause_key from counted where counted.is_stated)
    having count(*) > 0
)

{{ findings_from(['group_has_own_effect', 'partial_causes']) }}
