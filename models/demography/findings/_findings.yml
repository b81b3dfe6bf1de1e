models:
  - name: int_findings_demography_errors
    description: >
      One row per error in SDI, its parts, a given SEV, livebirths or the year to forecast to.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_sdi
    description: >
      One row per finding about how SDI and its parts are filled in, forecast and used.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: row_ids, data_type: 'bigint[]', description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, data_type: 'bigint[]', description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, data_type: 'bigint[]', description: '{{ doc("cell_ids") }}'}

  - name: int_findings_demography
    description: >
      One row per finding about future population, births, young ages and mean education.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
