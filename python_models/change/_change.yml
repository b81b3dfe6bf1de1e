models:
  - name: int_change_intervals
    description: >
      One row per row of int_change_effects, with what is kept of its draws.
    columns:
      - {name: change_id, data_type: bigint, description: "The row of int_change_effects."}
      - {name: change, data_type: double, description: "The central value, worked out as a draw is."}
      - {name: change_lower, data_type: double, description: "The 2.5th percentile of its draws."}
      - {name: change_upper, data_type: double, description: "The 97.5th percentile of its draws."}
      - {name: due_to_population, data_type: double, description: "The central value, worked out as a draw is."}
      - {name: due_to_population_lower, data_type: double, description: "The 2.5th percentile of its draws."}
      - {name: due_to_population_upper, data_type: double, description: "The 97.5th percentile of its draws."}
      - {name: due_to_ageing, data_type: double, description: "The central value, worked out as a draw is."}
      - {name: due_to_ageing_lower, data_type: double, description: "The 2.5th percentile of its draws."}
      - {name: due_to_ageing_upper, data_type: double, description: "The 97.5th percentile of its draws."}
      - {name: due_to_exposure, data_type: double, description: "The central value, worked out as a draw is."}
      - {name: due_to_exposure_lower, data_type: double, description: "The 2.5th percentile of its draws."}
      - {name: due_to_exposure_upper, data_type: double, description: "The 97.5th percentile of its draws."}
      - {name: due_to_other, data_type: double, description: "The central value, worked out as a draw is."}
      - {name: due_to_other_lower, data_type: double, description: "The 2.5th percentile of its draws."}
      - {name: due_to_other_upper, data_type: double, description: "The 97.5th percentile of its draws."}
      - {name: size, data_type: double, description: "The size of the terms that were summed, against which rounding is judged."}
      - {name: largest_gap, data_type: double, description: "The most by which the effects miss the change in any draw."}
      - {name: largest_result, data_type: double, description: "The furthest from 0 that the change or an effect is in any draw."}
      - {name: is_unchanged, data_type: boolean, description: "Whether each cell is the same in both years, in every draw."}
