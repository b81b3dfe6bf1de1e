models:
  - name: int_streams
    description: >
      One row per stream of random numbers, with all that its rows in one year must know of the others.
    columns:
      - {name: stream, description: "Rows with the same stream share their random numbers."}
      - {name: is_of_one_year, description: "Whether it, or the whole study, has only one year."}
      - {name: categories_with_effect, description: "Its categories that have a relative risk other than 1."}

  - name: int_uncertain_values
    description: >
      One row per input row that needs draws, with the stream and scale that they take.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: stream, description: "Rows with the same stream share their random numbers."}
      - {name: location_stream, description: "The row's location, where draws may differ by it."}
      - {name: sex_stream, description: "The row's sex, where draws may differ by it."}
      - {name: age_stream, description: "The row's age, where draws may differ by it."}
      - {name: year_stream, description: "The row's year, where draws may differ by it."}
      - {name: scale, description: "The scale on which draws are shaped."}
      - {name: share_set_id, description: "For a share, the set of shares that describes the same people."}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: lower, description: "The lower bound."}
      - {name: upper, description: "The upper bound."}
      - {name: se, description: "The standard error."}
      - {name: given_draws, description: "The user's own draws."}
      - {name: is_fixed, description: "Whether the row has no uncertainty of its own."}
      - {name: is_fitted, description: "Whether the relative risk was fitted to studies."}
      - {name: readiness_to_yield, description: "Which shares take what the others leave: 2 with no effect on any cause, 1 with no uncertainty, else 0."}

  - name: int_risk_values
    description: >
      One row per row of int_risk_inputs: its value and draws, with shares held to a sum of 1.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: value_draws, description: '{{ doc("draws_of") }}'}
      - {name: conservative_value, description: "The value with a fitted relative risk at its BPRF."}

  - name: int_values_to_draw
    description: >
      One row per uncertain input whose draws this build needs.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
