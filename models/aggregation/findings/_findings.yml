models:
  - name: int_findings_coverage
    description: >
      One row per finding about ages, sexes and places that totals lack.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_totals
    description: >
      One row per finding about totals, rates and standardising.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
