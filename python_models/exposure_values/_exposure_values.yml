models:
  - name: int_highest_risks
    description: >
      One row per continuous relative risk and TMREL, with its value at the highest-risk exposure.
    columns:
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: rr_max, description: "The relative risk at the highest-risk exposure."}
      - {name: rr_max_draws, description: '{{ doc("draws_of") }}'}

  - name: int_sev_levels
    description: >
      One row per continuous risk with no sev_level, with the percentile that stands for it.
    columns:
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: sev_level, description: "The exposure that counts as highest risk."}
      - {name: is_without_spread, description: "Whether everyone is at the highest-risk exposure."}
      - {name: is_among_few, description: "Whether the usual percentile carries no risk, so that one past it is used."}

  - name: int_stratum_sevs
    description: >
      One row per stratum of int_sev_terms, with its summary exposure value.
    columns:
      - {name: stratum_id, description: "The sum_id of int_sev_terms."}
      - {name: sev, description: "The summary exposure value, from 0 to 1."}
      - {name: sev_draws, description: '{{ doc("draws_of") }}'}

  - name: int_total_sevs
    description: >
      One row per row of int_sev_totals, with its summary exposure value and interval.
    columns:
      - {name: total_id, description: "The row of int_sev_totals."}
      - {name: sev, description: "The summary exposure value, from 0 to 1."}
      - {name: sev_lower, description: "The 2.5th percentile."}
      - {name: sev_upper, description: "The 97.5th percentile."}
