models:
  - name: int_life_table_intervals
    description: >-
      One row per result of a life table, with its interval: today's life expectancy or a gain at
      each age, or a probability of dying at the last.
    columns:
      - {name: table_id, data_type: bigint, description: "The table, in int_life_table_rates."}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: value, data_type: double, description: "The central value, worked out as the draws are."}
      - {name: lower, data_type: double, description: "The 2.5th percentile."}
      - {name: upper, data_type: double, description: "The 97.5th percentile."}
