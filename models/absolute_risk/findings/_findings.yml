models:
  - name: int_findings_absolute_risk
    description: >
      One row per finding about absolute risks.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: "bigint[]", description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: "bigint[]", description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: "bigint[]", description: '{{ doc("cell_ids") }}'}
