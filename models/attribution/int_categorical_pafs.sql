-- The PAF of a risk that has categories. It is equation 1b of Vander Hoorn et al. (2004), where
-- the counterfactual has everyone in the reference category:
--
--     PAF = (mean RR - reference RR) / mean RR,  where  mean RR = 1 + sum of share * (RR - 1)
--
-- People in no listed category, and a category with no relative risk, are at RR 1.
with categories as (
    select
        listed.calculation_id,
        listed.is_case_share,
        listed.tmrel_row_id is not null as is_reference,
        coalesce(shares.value, 0) as share,
        coalesce(effects.value, 1) as rr
    from {{ ref('int_calculation_categories') }} as listed
    left join {{ ref('int_risk_values') }} as shares on listed.exposure_row_id = shares.row_id
    left join {{ ref('int_risk_values') }} as effects on listed.rr_row_id = effects.row_id
),

excess_risks as (
    select
        calculation_id,
        case
            -- Shares of cases, as in Miettinen's formula: their mean of 1 / RR is 1 / mean RR.
            when is_case_share then -sum(share * (1 / rr - 1)) / (1 + sum(share * (1 / rr - 1)))
            else sum(share * (rr - 1))
        end as mean_excess,
        coalesce(max(rr - 1) filter (where is_reference), 0) as reference_excess
    from categories
    group by calculation_id, is_case_share
)

select
    calculation_id,
    (mean_excess - reference_excess) / (1 + mean_excess) as paf,
    1 + mean_excess as mean_rr
from excess_risks
