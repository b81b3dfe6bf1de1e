data_tests:
  - name: draws_follow_the_categorical_formula
    description: The formula that makes the draws gives the central PAF from the central inputs.
