models:
  - name: int_findings_estimates
    description: >
      One row per finding about what the estimates from surveys assume.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_surveys
    description: >
      One row per finding about which survey results are used, and what for.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_survey_errors
    description: >
      One row per error in the surveys or in what their models rest on.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_survey_settings
    description: >
      One row per error in covariates and in the tables that set indicators up.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_survey_fits
    description: >
      One row per error in the fits to surveys, or one if those are stale.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
