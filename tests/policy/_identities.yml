data_tests:
  - name: scenario_at_the_tmrel_gives_the_paf
    description: A cap or floor that brings everyone to the TMREL has the PAF as its impact.
  - name: scenario_that_changes_nothing_averts_nothing
    description: A scenario of shifts or moves of 0, and scales of 1, has a PIF and interval of 0.
  - name: draws_follow_the_formulas_of_scenarios
    description: The formulas for the draws give the central impacts from the central inputs.
