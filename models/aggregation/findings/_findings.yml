models:
  - name: int_findings_coverage
    description: >
      One row per finding about ages, sexes and places that totals lack.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_totals
    description: >
      One row per finding about totals, rates and standardising.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_rates
    description: >
      One row per finding about rates that no population has, or that leave something out.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}
