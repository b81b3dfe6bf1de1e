with counterfactuals as (
    select * from {{ ref('int_counterfactuals') }} where method = 'categorical' and problem is null
),

new_shares as (
    select * from {{ ref('int_risk_inputs') }} where scenario_key is not null
),

present as (
    select
        counterfactuals.counterfactual_id,
        counterfactuals.new_exposure_id,
        categories.*
    from counterfactuals
    inner join {{ ref('int_calculation_categories') }} as categories
        on counterfactuals.calculation_id = categories.calculation_id
),

stated as (
    select
        counterfactuals.counterfactual_id,
        new_shares.*
    from counterfactuals
    inner join new_shares on counterfactuals.new_exposure_id = new_shares.set_id
)

select
    coalesce(present.counterfactual_id, stated.counterfactual_id) as calculation_id,
    present.is_case_share is true as is_case_share,
    present.is_drawn is not false as is_drawn,
    true as keeps_mean_rr,
    coalesce(present.category_key, stated.category_key) as category_key,
    coalesce(present.category, stated.category) as category,
    case
        when stated.row_id is not null then stated.row_id
        when present.new_exposure_id is null then present.exposure_row_id
    end as exposure_row_id,
    present.rr_row_id,
    present.tmrel_row_id,
    present.counterfactual_id is null as is_unknown,
    present.new_exposure_id is not null and stated.row_id is null and present.prevalence > 0
    and present.rr != 1 as is_left_out
from present
full join stated
    on
        present.counterfactual_id = stated.counterfactual_id
        and present.category_key = stated.category_key
