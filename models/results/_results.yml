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
