with points as (
    select
        * exclude (points, attributed_points, comparisons, covariates, findings),
        unnest(attributed_points, recursive := true)  -- noqa: AL03
    from {{ ref('int_evidence_fits') }}
)

-- Every curve is a multiple of one shape, so a draw of beta is a draw of the whole curve.
select
    risk_key,
    cause_key,
    level,
    exp(beta * shape) as rr,
    -- A BPRF across 1 from the mean proves no effect, not the opposite one.
    case when stars > 1 then exp(proven * shape) else 1 end as conservative_rr,
    shape * case when has_heterogeneity_in_draws then total_sd else beta_sd end as signed_ln_rr_sd
from points
