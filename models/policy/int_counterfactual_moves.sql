with categories as (
    select every_category.*
    from {{ ref('int_counterfactual_categories') }} as every_category
    semi join {{ ref('int_counterfactuals') }} as counterfactuals
        on
            every_category.calculation_id = counterfactuals.counterfactual_id
            and counterfactuals.new_move_id is not null
),
{%- for name, column in [('exposures', 'exposure_row_id'), ('effects', 'rr_row_id')] %}

    {{ name }} as (
        select *
        from {{ ref('int_risk_values') }}
        where row_id in (select categories.{{ column }} from categories)
    ),
{%- endfor %}

rests as (
    select
        categories.calculation_id,
        {{ sum_with_draws('listed', 'shares.value') }}
    from categories
    inner join exposures as shares on categories.exposure_row_id = shares.row_id
    group by categories.calculation_id
),

moves as (
    select
        counterfactuals.counterfactual_id,
        rules.origin,
        rules.risk,
        rules.category,
        rules.to_category,
        rules.moves_a_share,
        amounts.value as amount,
        amounts.value_draws as amount_draws,
        coalesce(leaving.exposure_row_id, -1) as leaving_id,
        leaving.calculation_id is null as is_from_unknown,
        joining.calculation_id is null as is_to_unknown,
        1 - rests.listed > 1e-9 as has_rest,
        -- Those whom exposure does not list are at RR 1, under whatever name.
        {{ with_draws('available', 'coalesce({shares.value}, if(
            coalesce(old_rr.value, 1) = 1, greatest(1 - {rests.listed}, 0), 0
        ))') }},
        {{ with_draws('gain', 'coalesce({new_rr.value}, 1) - coalesce({old_rr.value}, 1)') }}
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
    left join exposures as shares on leaving.exposure_row_id = shares.row_id
    left join effects as old_rr on leaving.rr_row_id = old_rr.row_id
    left join effects as new_rr on joining.rr_row_id = new_rr.row_id
),

-- As shares of the whole population.
movers as (
    select
        *,
        {{ with_draws('moved', '{amount} * if(moves_a_share, {available}, 1)') }}
    from moves
),

leavers as (
    select
        counterfactual_id,
        leaving_id,
        {{ sum_with_draws('amount_in_all', 'movers.moved') }}
    from movers
    group by counterfactual_id, leaving_id
)

select
    counterfactual_id,
    movers.origin,
    movers.risk,
    movers.category,
    movers.to_category,
    movers.is_from_unknown,
    movers.is_to_unknown,
    movers.has_rest,
    leavers.amount_in_all,
    movers.available,
    -- In a draw with fewer people in the category, all of them move.
    {{ with_draws(
        'rr_change', '{moved} * least(1, {available} / greatest({amount_in_all}, 1e-300)) * {gain}'
    ) }}
from movers
inner join leavers using (counterfactual_id, leaving_id)
