models:
  - name: int_findings_mediation
    description: >
      Findings about the mediation table.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_scenario_errors
    description: >
      Scenarios that cannot be applied.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_scenarios
    description: >
      Warnings about scenarios and shares of cases.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_mediated
    description: >
      One row per scenario that changes both a risk and its mediator.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_scenario_sizes
    description: >
      One row per finding about a scenario that changes far too much, or nothing.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}
