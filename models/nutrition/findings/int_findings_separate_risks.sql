with pafs as (
    select
        cell_id,
        risk_key,
        endpoint
    from {{ ref('int_cell_pafs') }}
),

joint as (
    select
        pafs.*,
        cells.cause,
        cells.year
    from pafs
    inner join {{ ref('int_cells') }} as cells on pafs.cell_id = cells.cell_id
    semi join {{ ref('int_risk_topics') }} as topics
        on pafs.risk_key = topics.risk_key and topics.topic = 'births'
),

separate as (
    select
        alone.cell_id,
        alone.endpoint,
        cells.year
    from {{ ref('int_separate_birth_pafs') }} as alone
    inner join {{ ref('int_cells') }} as cells on alone.cell_id = cells.cell_id
),

risks as ({{ names_of('risk') }}),

not_separated as (
    select
        {{ finding('warning', 'birth_risks_not_separated', "'birth_risks'") }},
        format(
            'Low birthweight and short gestation takes its effect on {} from your own rows, which '
            || 'do not say how much is due to each. In birth_attributable_burden the totals of '
            || 'each alone leave that burden out. Report them with their burden_covered.',
            {{ some_of('joint.cause') }}
        ) as message,
        list(distinct joint.cell_id) as cell_ids
    from joint
    anti join separate on joint.cell_id = separate.cell_id and joint.endpoint = separate.endpoint
    -- A year in which nothing is separated has no such totals.
    semi join separate as others on {{ same_year('joint', 'others') }}
    having count(*) > 0
),

repeated as (
    select
        {{ finding('warning', 'birth_risk_repeated', "'risks'") }},
        format(
            '{} and Low birthweight and short gestation both have a PAF for {}. The second already '
            || 'holds the first, so groups of risks and shares count it twice. Remove the first: '
            || 'birth_attributable_burden has each of the two alone.',
            risks.name, {{ some_of('joint.cause') }}
        ) as message,
        list(distinct joint.cell_id) as cell_ids
    from joint
    inner join pafs
        on
            joint.cell_id = pafs.cell_id
            and joint.endpoint = pafs.endpoint
            and joint.risk_key != pafs.risk_key
    inner join risks on pafs.risk_key = risks.name_key
    -- Whoever says that one acts through the other has allowed for the overlap.
    anti join {{ ref('int_cell_mediators') }} as links
        on
            joint.cell_id = links.cell_id
            and list_sort([links.risk_key, links.mediator_key])
            = list_sort([joint.risk_key, pafs.risk_key])
    where
        regexp_matches(pafs.risk_key, 'birthweight|gestation(alage|$)|preterm|prematur|^lbw')
    group by risks.name
)

{{ findings_from(['not_separated', 'repeated']) }}
