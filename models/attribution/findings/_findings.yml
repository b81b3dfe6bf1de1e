models:
  - name: int_findings_shares
    description: >
      One row per finding about the shares of a population.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_calculation_errors
    description: >
      One row per finding about calculations that cannot be computed.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_pafs
    description: >
      One row per finding about the cells' PAFs.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_categories
    description: >
      One row per finding about a category that only one table has.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_curves
    description: >
      One row per finding about how a continuous relative risk is read.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_spreads
    description: >
      One row per finding about the spread of a continuous exposure.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_directions
    description: >
      One row per risk whose direction is inferred.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
