data_tests:
  - name: corrected_causes_add_to_their_parent
    description: After correction, the deaths of each cause's children add to its own.
