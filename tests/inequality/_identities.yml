data_tests:
  - name: inequality_identities_hold
    description: >
      Equal rates give no inequality, the excess is the burden beyond the last group's rate, and the
      draws follow the same equations as the central values.
