with factors as ({{ rows_with_draws('mediation') }}),

used as (
    select distinct
        mediation_id,
        row_id
    from {{ ref('int_mediation') }}
),

left_over as (
    select
        used.mediation_id,
        {{ with_draws('share', '1 - {factors.value}') }}
    from used
    inner join factors on used.row_id = factors.row_id
)

select
    mediation_id,
    {{ product_with_draws('direct_share', 'left_over.share') }}
from left_over
group by mediation_id
