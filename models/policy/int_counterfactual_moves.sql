with categories as (
    select
        listed.*,
        shares.value as share,
        effects.value as rr
    from {{ ref('int_counterfactual_categories') }} as listed
    left join {{ ref('int_risk_values') }} as shares on listed.exposure_row_id = shares.row_id
    left join {{ ref('int_risk_values') }} as effects on listed.rr_row_id = effects.row_id
    semi join {{ ref('int_counterfactuals') }} as counterfactuals
        on
            listed.calculation_id = counterfactuals.counterfactual_id
            and counterfactuals.new_move_id is not null
),

rests as (
    select
        calculation_id,
        1 - sum(share) as unlisted
    from categories
    where share is not null
    group by calculation_id
),

moves as (
    select
        counterfactuals.counterfactual_id,
        rules.origin,
        rules.risk,
        rules.category,
        rules.to_category,
        leaving.calculation_id is null as is_from_unknown,
        joining.calculation_id is null as is_to_unknown,
        rests.unlisted > 1e-9 as has_rest,
        rules.moves_a_share,
        rules.row_id as amount_row_id,
        leaving.exposure_row_id as leaving_row_id,
        leaving.rr_row_id as old_rr_row_id,
        joining.rr_row_id as new_rr_row_id,
        -- Those whom exposure does not list are at RR 1, under whatever name.
        coalesce(leaving.share, if(coalesce(leaving.rr, 1) = 1, greatest(rests.unlisted, 0), 0))
            as available,
        coalesce(joining.rr, 1) - coalesce(leaving.rr, 1) as gain,
        -- As a share of the whole population.
        amounts.value * if(rules.moves_a_share, available, 1) as moved
    from {{ ref('int_counterfactuals') }} as counterfactuals
    inner join rests on counterfactuals.counterfactual_id = rests.calculation_id
    inner join {{ ref('int_risk_inputs') }} as rules on counterfactuals.new_move_id = rules.set_id
    inner join {{ ref('int_risk_values') }} as amounts on rules.row_id = amounts.row_id
    left join categories as leaving
        on
            counterfactuals.counterfactual_id = leaving.calculation_id
            and rules.category_key = leaving.category_key
    left join categories as joining
        on
            counterfactuals.counterfactual_id = joining.calculation_id
            and rules.to_category_key = joining.category_key
)

select
    * exclude (gain, moved),  -- noqa: AM04
    sum(moved) over (partition by counterfactual_id, leaving_row_id) as amount_in_all,
    -- Where the category has fewer people, as it may in a draw, all of them move.
    moved * least(1, available / greatest(amount_in_all, 1e-300)) * gain as rr_change
from moves
