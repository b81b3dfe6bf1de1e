models:
  - name: int_counterfactual_continuous_pafs
    description: >
      The PAF and mean relative risk of each continuous counterfactual.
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

  - name: int_counterfactual_draws
    description: >
      The rows of int_counterfactual_pafs, with their draws.
    columns:
      - {name: calculation_id, data_type: bigint, description: "The counterfactual."}
      - {name: is_impact, data_type: boolean, description: "Whether it is an impact fraction, rather than a PAF."}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: paf, data_type: double, description: '{{ doc("paf") }}'}
      - {name: mean_rr, data_type: double, description: "The mean relative risk under the present exposure."}
      - {name: own_paf, data_type: double, description: "The central PAF as the formula for the draws gives it, for the tests."}
      - {name: paf_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: mean_rr_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
