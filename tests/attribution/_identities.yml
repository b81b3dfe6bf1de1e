data_tests:
  - name: draws_follow_the_categorical_formula
    description: The formulas for the draws and for changed inputs give the central PAF from the central inputs.
