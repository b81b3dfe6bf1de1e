-- depends_on: {{ ref('int_gate') }}
with counterfactuals as (
    select
        counterfactual.*,
        calculations.direct_set_id,
        coalesce(shares.direct_share, 1) as share,
        shares.direct_share_draws as share_draws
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
        calculation_id as counterfactual_id,
        paf,
        paf_draws,
        mean_rr,
        mean_rr_draws
    from {{ ref('int_counterfactual_continuous_pafs') }}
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
        {{ with_draws('paf', '1 - {changed.mean_rr} / {present.mean_rr}') }},
        present.mean_rr,
        present.mean_rr_draws
    from counterfactuals
    semi join used on counterfactuals.counterfactual_id = used.calculation_id
    inner join results as changed on counterfactuals.counterfactual_id = changed.counterfactual_id
    inner join counterfactuals as unchanged
        on
            counterfactuals.calculation_id = unchanged.calculation_id
            and counterfactuals.mediation_id = unchanged.mediation_id
            and not unchanged.is_changed
    inner join results as present on unchanged.counterfactual_id = present.counterfactual_id
    union all
    select
        results.counterfactual_id as calculation_id,
        false as is_impact,
        results.paf,
        results.paf_draws,
        results.mean_rr,
        results.mean_rr_draws
    from results
    semi join counterfactuals
        on
            results.counterfactual_id = counterfactuals.counterfactual_id
            and counterfactuals.mediation_id > 0
            and not counterfactuals.is_changed
)

select
    * exclude (mean_rr_draws),  -- noqa: AM04
    case
        when calculation_id in (select used.calculation_id from used where used.is_mixed)
            then mean_rr_draws
    end as mean_rr_draws,
    {{ draws_id('counterfactual', '2 * calculation_id + is_impact::integer') }} as draws_id
from fractions
