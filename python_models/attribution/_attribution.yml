models:
  - name: int_categorical_paf_draws
    description: >
      One row per categorical calculation, with its draws.
    columns:
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: own_paf, description: "The central PAF as the formula for the draws gives it, for the tests."}
      - {name: paf_draws, description: '{{ doc("draws_of") }}'}
      - {name: mean_rr, description: "The mean relative risk under the present exposure."}
      - {name: mean_rr_draws, description: '{{ doc("draws_of") }}'}

  - name: int_continuous_pafs
    description: >
      One row per calculation with banded or continuous exposure.
    columns:
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: paf_draws, description: '{{ doc("draws_of") }}'}
      - {name: mean_rr, description: "The mean relative risk under the present exposure."}
      - {name: mean_rr_draws, description: '{{ doc("draws_of") }}'}
      - {name: share_past_curve, description: "The share of people whose exposure counts and lies past the curve's ends."}
      - {name: problem, description: "The code of the fault that prevents a PAF, if any."}
      - {name: is_problem_in_draws_only, description: "Whether the central inputs are free of that fault."}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}

  - name: int_conservative_continuous_pafs
    config:
      meta: {needs: "input = 'studies'"}
    description: >
      As int_continuous_pafs, for the calculations of fitted pairs, at their BPRF and without draws.
    columns:
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: paf, data_type: double, description: '{{ doc("paf") }}'}
      - {name: paf_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: mean_rr, data_type: double, description: "The mean relative risk under the present exposure."}
      - {name: mean_rr_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: share_past_curve, data_type: double, description: "The share of people whose exposure counts and lies past the curve's ends."}
      - {name: problem, data_type: varchar, description: "cycle or too_deep; null for a sound link."}
      - {name: is_problem_in_draws_only, data_type: boolean, description: "Whether the central inputs are free of that fault."}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}

  - name: int_paf_intervals
    description: >
      One row per uncertain PAF of a cell, with its interval.
    columns:
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: lower, description: "The 2.5th percentile."}
      - {name: upper, description: "The 97.5th percentile."}

  - name: int_common_references
    config:
      meta: {needs: "kind = 'curve' or input = 'studies'"}
    description: >
      One row per risk with no TMREL whose curves are lowest at different levels.
    columns:
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: level, data_type: double, description: "The level at which its total burden is least."}
