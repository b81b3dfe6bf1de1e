with quantities as (
    select * from {{ ref('int_summed_quantities') }} where kind = 'share' and is_summed
),

cells as (
    select distinct
        cell_id,
        location_year_id
    from {{ ref('int_placed_counts') }}
),

mediators as (
    select
        links.cell_id,
        links.risk_key,
        links.endpoint,
        list_sort(list(quantities.summed_quantity_id)) as mediator_ids
    from {{ ref('int_cell_mediators') }} as links
    inner join quantities on links.mediator_key = quantities.risk_key
    group by links.cell_id, links.risk_key, links.endpoint
)

select
    cells.location_year_id,
    quantities.summed_quantity_id,
    fractions.cell_id,
    fractions.endpoint,
    fractions.fraction_id,
    fractions.is_repeat,
    fractions.paf,
    fractions.draws_id,
    coalesce(mediators.mediator_ids, []) as mediator_ids,
    -- Equal for cells with the same risks and links, which are worked out together.
    bit_xor(
        md5_number_lower(concat(quantities.summed_quantity_id, mediators.mediator_ids::varchar))
    ) over (
        partition by fractions.cell_id, fractions.endpoint
    ) as layout,
    coalesce(fractions.unmediated, 0) as unmediated,
    coalesce(fractions.unmediated_draws_id, 0) as unmediated_draws_id,
    settings.mediation_rule != 'gbd' as is_held
from {{ ref('int_cell_fractions') }} as fractions
cross join {{ ref('stg_settings') }} as settings
inner join quantities on fractions.risk_key = quantities.risk_key
inner join cells on fractions.cell_id = cells.cell_id
left join mediators
    on
        fractions.cell_id = mediators.cell_id
        and fractions.risk_key = mediators.risk_key
        and fractions.endpoint = mediators.endpoint
where fractions.kind = 'mean'
