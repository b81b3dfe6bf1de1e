data_tests:
  - name: projections_hold_together
    description: >
      People are conserved, a scenario that changes nothing gains nothing in any draw, cumulative
      results are running sums, and Python's central values are those of the SQL.
