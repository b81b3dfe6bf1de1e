data_tests:
  - {name: sev_lies_between_0_and_1, description: Each summary exposure value and its interval lie from 0 to 1.}
