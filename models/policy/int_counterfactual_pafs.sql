-- depends_on: {{ ref('int_gate') }}
{#- The share of today's mean relative risk that is left without the mediated part. -#}
{%- set kept = 'greatest(1 - {present.paf} * (1 - {unchanged.late_share}), 1e-300)' %}

with counterfactuals as (
    select
        counterfactual.*,
        calculations.direct_set_id,
        -- The share of the excess risk that no mediator carries is applied once: to the inputs, or
        -- to each person's risk over that at the TMREL, which no way of writing the inputs changes.
        counterfactual.has_shrunk_inputs or counterfactual.method = 'direct' as is_shrunk_first,
        coalesce(if(is_shrunk_first, shares.direct_share, null), 1) as share,
        if(is_shrunk_first, shares.direct_share_draws, null) as share_draws,
        coalesce(if(not is_shrunk_first, shares.direct_share, null), 1) as late_share,
        if(not is_shrunk_first, shares.direct_share_draws, null) as late_share_draws
    from {{ ref('int_counterfactuals') }} as counterfactual
    inner join {{ ref('int_paf_calculations') }} as calculations
        on counterfactual.calculation_id = calculations.calculation_id
    left join {{ ref('int_direct_shares') }} as shares
        on counterfactual.mediation_id = shares.mediation_id
),

categorical as (
    {{ categorical_pafs(
        'select * from ' ~ ref('int_risk_values'), 'select * from ' ~ ref('int_counterfactual_categories')
    ) }}
),

moves as (
    select
        counterfactual_id,
        {{ sum_with_draws('rr_change', 'each_move.rr_change') }}
    from {{ ref('int_counterfactual_moves') }} as each_move
    group by counterfactual_id
),

results as (
    -- Among categories, shrinking each excess risk shrinks their mean alike.
    select
        counterfactuals.counterfactual_id,
        {{ with_draws('paf', '{whole.paf} * {whole.mean_rr} * {share}
            / (1 + ({whole.mean_rr} - 1) * {share})') }},
        {{ with_draws(
            'mean_rr', '1 + ({whole.mean_rr} - 1 + coalesce({moves.rr_change}, 0)) * {share}'
        ) }}
    from counterfactuals
    inner join categorical as whole on counterfactuals.counterfactual_id = whole.calculation_id
    left join moves on counterfactuals.counterfactual_id = moves.counterfactual_id
    union all
    select
        counterfactuals.counterfactual_id,
        integrals.paf,
        integrals.paf_draws,
        integrals.mean_rr,
        integrals.mean_rr_draws
    from counterfactuals
    inner join {{ ref('int_counterfactual_continuous_pafs') }} as integrals
        on counterfactuals.integrated_id = integrals.calculation_id
    union all
    select
        counterfactuals.counterfactual_id,
        {{ with_draws('paf', shrunk_paf('{stated.value}', '{share}')) }},
        1 as mean_rr,
        null as mean_rr_draws
    from counterfactuals
    inner join {{ ref('int_risk_inputs') }} as direct
        on counterfactuals.direct_set_id = direct.set_id
    inner join {{ ref('int_risk_values') }} as stated on direct.row_id = stated.row_id
),

used as (
    select
        calculation_id,
        bool_or(is_mixed) as is_mixed
    from {{ ref('int_counterfactual_calculations') }}
    group by calculation_id
),

fractions as (
    -- Equation 1 of Vander Hoorn et al. (2004), with the scenario as the counterfactual.
    select
        counterfactuals.counterfactual_id as calculation_id,
        true as is_impact,
        {{ with_draws('paf', '(1 - {changed.mean_rr} / {present.mean_rr})
            * {unchanged.late_share} / ' ~ kept) }},
        {{ with_draws('mean_rr', '{present.mean_rr} * ' ~ kept, 'used.is_mixed') }}
    from counterfactuals
    inner join used on counterfactuals.counterfactual_id = used.calculation_id
    inner join results as changed on counterfactuals.counterfactual_id = changed.counterfactual_id
    inner join counterfactuals as unchanged
        on
            counterfactuals.calculation_id = unchanged.calculation_id
            and counterfactuals.mediation_id = unchanged.mediation_id
            and not unchanged.is_changed
    inner join results as present on unchanged.counterfactual_id = present.counterfactual_id
    union all
    select
        present.counterfactual_id as calculation_id,
        false as is_impact,
        {{ with_draws('paf', '{present.paf} * {unchanged.late_share} / ' ~ kept) }},
        {{ with_draws('mean_rr', '{present.mean_rr} * ' ~ kept, 'used.is_mixed') }}
    from results as present
    inner join counterfactuals as unchanged
        on
            present.counterfactual_id = unchanged.counterfactual_id
            and unchanged.mediation_id > 0
            and not unchanged.is_changed
    inner join used on present.counterfactual_id = used.calculation_id
)

select
    *,  -- noqa: AM04
    {{ draws_id('counterfactual', '2 * calculation_id + is_impact::integer') }} as draws_id
from fractions
