models:
  - name: int_mean_shares
    description: >
      One row per calculation of int_absolute_risk_strata, with the mean of its curve over its exposure.
    columns:
      - {name: calculation_id, data_type: bigint, description: "The calculation, as numbered in int_absolute_risk_strata."}
      - {name: paf, data_type: double, description: "Next to 1 wherever there are cases."}
      - {name: paf_draws, data_type: "float[]", description: "Its draws."}
      - {name: mean_rr, data_type: double, description: "The mean share, as a relative risk; see the macro baseline_share."}
      - {name: mean_rr_draws, data_type: "float[]", description: "Its draws."}
      - {name: share_past_curve, data_type: double, description: "The share of people beyond the ends of the curve."}
      - {name: problem, data_type: varchar, description: "Why there is no mean, if there is none."}
      - {name: is_problem_in_draws_only, data_type: boolean, description: "Whether the central value is sound all the same."}
      - {name: draws_id, data_type: bigint, description: "0, since nothing points to these draws."}
