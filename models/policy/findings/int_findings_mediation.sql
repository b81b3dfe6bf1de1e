with recursive links as (
    select * from {{ ref('stg_input_rows') }} where input = 'mediation' and value > 0
),

-- A path holds for the cause of its most specific link.
paths as (
    select  -- noqa: AM07
        row_id,
        risk_key,
        mediator_key as reached_key,
        cause_key
    from links
    union
    select
        paths.row_id,
        paths.risk_key,
        links.mediator_key as reached_key,
        if(paths.cause_key = 'all causes', links.cause_key, paths.cause_key) as cause_key
    from paths
    inner join links
        on
            paths.reached_key = links.risk_key
            and (
                paths.cause_key = 'all causes' or links.cause_key in ('all causes', paths.cause_key)
            )
),

cycles as (
    select
        {{ finding('error', 'mediation_cycle', 'input') }},
        format(
            '{}, column mediator: ''{}'' closes a cycle, for it acts through ''{}'' itself. Remove '
            || 'one link.', origin, mediator, risk
        ) as message
    from links
    where row_id in (select paths.row_id from paths where paths.reached_key = paths.risk_key)
),

borrowed as (
    select * from {{ ref('int_borrowed_risks') }}
),

nothing_to_borrow as (
    select
        {{ finding('error', 'nothing_to_borrow', 'input') }},
        format(
            '{}, column mediator_change: {} can take its relative risk from {} only where that is '
            || 'given per increment, and only for a cause that no relative risk of its own serves. '
            || 'There is no such cause. Add one, or empty this column.', origin, risk, mediator
        ) as message
    from links
    where
        mediator_change is not null
        and row_id not in (select borrowed.mediation_row_id from borrowed)
),

borrowing as (
    select
        {{ finding('warning', 'relative_risk_borrowed', 'input') }},
        format(
            '{}: {} takes the relative risk of {}, as if everyone were on the side of its TMREL '
            || 'that counts. That overstates the effect where many are not. Give it a relative '
            || 'risk of its own, or report it as an upper limit.', origin, risk, mediator
        ) as message,
        [row_id] as row_ids
    from links
    where row_id in (select borrowed.mediation_row_id from borrowed)
),

contested as (
    select
        {{ finding('error', 'borrowed_ambiguous', "'mediation'") }},
        format(
            '{}, column cause: for ''{}'', {} has relative risks from several levels of cause, in '
            || 'strata or forms that do not fit together (see {}). Give them all for this cause.',
            links.origin, links.cause, links.mediator, {{ first_origin('lent') }}
        ) as message
    from {{ ref('int_risk_loans') }} as loans
    inner join links on loans.mediation_row_id = links.row_id
    inner join {{ ref('stg_input_rows') }} as lent on loans.lent_row_id = lent.row_id
    where loans.is_contested
    group by links.origin, links.cause, links.mediator
),

-- Links for different causes clash too, where both lend to the same one.
claims as (
    select  -- noqa: AM07
        row_id,
        cause_key
    from links
    where mediator_change is not null
    union
    select
        mediation_row_id as row_id,
        cause_key
    from borrowed
),

borrowed_twice as (
    select distinct  -- noqa: AM01
        {{ finding('error', 'borrowed_twice', "'mediation'") }},
        format(
            '{}, column mediator_change: {} takes its relative risk from several mediators ({}). '
            || 'Keep one.', {{ first_origin('links') }}, links.risk, {{ some_of('links.mediator') }}
        ) as message
    from links
    inner join claims on links.row_id = claims.row_id
    group by links.risk, claims.cause_key
    having count(distinct links.mediator_key) > 1
),

unused as (
    select
        {{ finding('warning', 'mediation_unused', 'links.input') }},
        format(
            '{}: {} and {} both have a PAF in no cell of this cause, so nothing is taken off. Each '
            || 'must be a most detailed risk, spelt as in exposure.',
            {{ first_origin('links') }}, links.risk, links.mediator
        ) as message,
        list(links.row_id) as row_ids
    from links
    anti join {{ ref('int_cell_mediators') }} as used
        on links.risk_key = used.risk_key and links.mediator_key = used.mediator_key
    group by links.input, links.risk, links.mediator
)

{{ findings_from([
    'cycles', 'nothing_to_borrow', 'borrowing', 'contested', 'borrowed_twice', 'unused'
]) }}
