models:
  - name: int_findings_counts
    description: >
      One row per finding about overlapping bands and totals in the tables of counts.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_cells
    description: >
      One row per finding about remainders, and All causes where it is only a sum.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_dalys
    description: >
      One row per finding about how YLLs, YLDs and DALYs fit together.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_overlaps
    description: >
      One row per finding about cells that overlap.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_clipping
    description: >
      One row per finding about remainders that are held at 0.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
