data_tests:
  - name: life_tables_hold_together
    description: >
      Everyone dies once, a scenario that removes a risk gains what its removal gains, no change
      gains nothing, and the draws follow the same formulas as the central values.
