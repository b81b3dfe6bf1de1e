with ancestors as ({{ ancestors_of('cause') }}),

causes as (
    select distinct cause_key from {{ ref('int_cells') }}
),

most_specific as (
    select
        causes.cause_key,
        stated.risk_key,
        stated.mediator_key,
        stated.row_id,
        stated.value
    from causes
    inner join ancestors on causes.cause_key = ancestors.name_key
    inner join {{ ref('stg_input_rows') }} as stated
        on stated.input = 'mediation' and ancestors.ancestor_key = stated.cause_key
    qualify row_number() over (
        partition by causes.cause_key, stated.risk_key, stated.mediator_key
        order by ancestors.distance
    ) = 1
),

listed as (
    select
        *,
        list_sort(list(row_id) over (partition by cause_key, risk_key)) as row_ids
    from most_specific
    where value > 0
)

select
    cause_key,
    risk_key,
    mediator_key,
    row_id,
    dense_rank() over (order by row_ids) as mediation_id
from listed
