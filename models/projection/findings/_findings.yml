models:
  - name: int_findings_timing_errors
    description: >-
      Timing, lags, costs and unit values that cannot be used.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_projection
    description: >-
      What a projection and its money assume, and what they leave out.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}
