data_tests:
  - name: values_hold_together
    description: >
      Python's central values are those of the SQL, and the DALYs are those of projected_impact.
