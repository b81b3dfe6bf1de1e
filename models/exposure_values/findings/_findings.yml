models:
  - name: int_findings_sevs
    description: >
      How each risk's summary exposure value was found.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}
