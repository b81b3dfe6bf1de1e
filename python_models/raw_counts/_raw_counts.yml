models:
  - name: int_comorbid_losses
    description: >
      The health that each sequela takes from a person, corrected for comorbidity.
    columns:
      - {name: sequela_id, data_type: bigint, description: "Identifies a row of sequela_prevalence in one place and year."}
      - {name: loss, data_type: double, description: "The YLDs for each person."}
      - {name: loss_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}

  - name: int_raw_totals
    description: >
      One row per raw count that holds finer strata or crosses them: what it has beyond them.
    columns:
      - {name: count_id, data_type: bigint, description: "The row_id of deaths, or minus the sequela_id of a sequela."}
      - {name: verdict, data_type: varchar, description: "remainder, explained (within rounding), exceeded or redundant."}
      - {name: value, data_type: double, description: "The total less its parts."}
      - {name: value_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: share_clipped, data_type: double, description: "The share of draws in which the parts exceed the total."}
