models:
  - name: int_kept_totals
    description: >
      One row per quantity and total that a later subject reads, as its `keeps` says. Never sum rows.
    columns:
      - {name: draws_id, data_type: bigint, description: "The number of its draws in int_kept_draws."}
      - {name: summed_quantity_id, data_type: bigint, description: '{{ doc("summed_quantity_id") }}'}
      - {name: kind, data_type: varchar, description: "burden; mean, for attributable burden; or scenario, for averted burden."}
      - {name: scenario_key, data_type: varchar, description: "The scenario's key; empty for today."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: risk, data_type: varchar, description: '{{ doc("risk") }}'}
      - {name: total_id, data_type: bigint, description: '{{ doc("total_id") }}'}
      - {name: series_id, data_type: bigint, description: '{{ doc("series_id") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: is_standardised, data_type: boolean, description: "Whether the total is age-standardised, so that its sums are rates per 100,000."}
      - {name: is_population_remainder, data_type: boolean, description: "Whether it is a remainder of place, sex or age, which has no population."}
      - {name: is_remainder, data_type: boolean, description: "Whether it is a remainder along any key."}
      - {name: location_level, data_type: integer, description: '{{ doc("location_level") }}'}
      - {name: sex_level, data_type: integer, description: '{{ doc("sex_level") }}'}
      - {name: age_level, data_type: integer, description: '{{ doc("age_level") }}'}
      - {name: cause_level, data_type: integer, description: '{{ doc("cause_level") }}'}
      - {name: population, data_type: double, description: "The people that the total's rates divide by."}
      - {name: burden, data_type: double, description: '{{ doc("burden") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: is_ranked, data_type: boolean, description: "Whether the location is a group that has a rank in some grouping."}
      - {name: is_cell, data_type: boolean, description: "Whether the total is a single cell."}
      - {name: is_always_reported, data_type: boolean, description: "Whether its age is All ages, or one of age_groups."}
      - {name: is_all_deaths, data_type: boolean, description: "Whether it is All causes and holds every death, as a life table needs."}
      - {name: value, data_type: double, description: "The central value of the quantity."}
      - {name: covered, data_type: double, description: "The burden of the cells that have a value."}

  - name: int_kept_draws
    description: >
      One row per row of int_kept_totals that is uncertain, with its draws.
    columns:
      - {name: draws_id, data_type: bigint, description: "The row of int_kept_totals."}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: value_draws, data_type: "float[]", description: "Its draws."}

  - name: int_all_death_totals
    description: >
      One row per total of All causes that holds every death: given as such, or as a whole register.
    columns:
      - {name: total_id, data_type: bigint, description: '{{ doc("total_id") }}'}
