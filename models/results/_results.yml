models:
  - name: int_results_gate
    description: >
      One row, once all the sums are made and have passed their tests.
    columns:
      - {name: is_passed, description: "True; on errors the model fails instead."}

  - name: int_gate
    description: >
      One row. Fails with every error in the inputs, which stops the build.
    columns:
      - {name: is_passed, description: "True; on errors the model fails instead."}

  - name: int_findings
    description: >
      One row per finding of a build that has no errors.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: rank, description: "The finding's place: warnings first, and of those the most burden at stake first."}
      - {name: measure, description: "What the burden at stake is counted in."}
      - {name: burden_at_stake, description: "The burden of the cells that the warning bears on."}
      - {name: share_at_stake, description: "Its share of all the burden in that measure."}
