-- depends_on: {{ ref('int_gate') }}
with counterfactuals as (
    select
        counterfactual.*,
        coalesce(if(counterfactual.is_shrunk_first, shares.direct_share, null), 1) as share,
        coalesce(if(counterfactual.is_shrunk_first, null, shares.direct_share), 1) as late_share
    from {{ ref('int_counterfactuals') }} as counterfactual
    left join {{ ref('int_direct_shares') }} as shares
        on counterfactual.mediation_id = shares.mediation_id
),

categorical as ({{ categorical_pafs(ref('int_counterfactual_categories')) }}),

moves as (
    select
        counterfactual_id,
        sum(rr_change) as rr_change
    from {{ ref('int_counterfactual_moves') }}
    group by counterfactual_id
),

results as (
    -- Among categories, shrinking each excess risk shrinks their mean alike.
    select
        own.counterfactual_id,
        whole.paf * whole.mean_rr * own.share / (1 + (whole.mean_rr - 1) * own.share) as paf,
        1 + (whole.mean_rr - 1 + coalesce(moves.rr_change, 0)) * own.share as mean_rr
    from counterfactuals as own
    inner join categorical as whole on own.counterfactual_id = whole.calculation_id
    left join moves on own.counterfactual_id = moves.counterfactual_id
    union all
    select
        own.counterfactual_id,
        integrals.paf,
        integrals.mean_rr
    from counterfactuals as own
    inner join {{ ref('int_counterfactual_continuous_pafs') }} as integrals
        on own.integrated_id = integrals.calculation_id
    union all
    select
        own.counterfactual_id,
        {{ shrunk_paf('stated.value', 'own.share') }} as paf,
        1 as mean_rr
    from counterfactuals as own
    inner join {{ ref('int_risk_values') }} as stated on own.direct_row_id = stated.row_id
),

used as (
    select
        calculation_id,
        bool_or(is_mixed) as keeps_mean_rr
    from {{ ref('int_counterfactual_calculations') }}
    group by calculation_id
),

compared as (
    select
        used.*,
        own.late_share,
        own.mediation_id > 0 and not own.is_changed as is_unmediated_today,
        present.paf as present_paf,
        present.mean_rr as present_rr,
        changed.mean_rr as changed_rr,
        -- The share of today's mean relative risk that is left without the mediated part.
        greatest(1 - present.paf * (1 - own.late_share), 1e-300) as kept
    from counterfactuals as own
    inner join used on own.counterfactual_id = used.calculation_id
    inner join results as changed on own.counterfactual_id = changed.counterfactual_id
    inner join results as present on own.unchanged_id = present.counterfactual_id
)

select
    compared.calculation_id,
    kinds.is_impact,
    {{ draws_id('counterfactual', '2 * compared.calculation_id + kinds.is_impact::integer') }}
        as draws_id,
    -- Equation 1 of Vander Hoorn et al. (2004), with the scenario as the counterfactual.
    if(kinds.is_impact, 1 - compared.changed_rr / compared.present_rr, compared.present_paf)
    * compared.late_share / compared.kept as paf,
    compared.present_rr * compared.kept as mean_rr,
    compared.keeps_mean_rr
from compared
cross join (values (true), (false)) as kinds (is_impact)
where kinds.is_impact or compared.is_unmediated_today
