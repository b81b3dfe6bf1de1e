data_tests:
  - name: cases_are_people_times_share
    description: The attributable cases of an absolute risk are its people times their mean share.
