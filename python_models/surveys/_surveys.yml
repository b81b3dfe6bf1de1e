models:
  - name: int_estimates
    description: >
      One row per indicator or category, place, year, sex and age, totals included.
    columns:
      - {name: topic, data_type: varchar, description: "The indicators that share their places, years and cells."}
      - {name: indicator, data_type: varchar, description: "What is measured, such as stunting."}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: is_cell, data_type: boolean, description: "Whether it is most detailed."}
      - {name: is_everyone, data_type: boolean, description: "Whether it is of all the topic's ages and sexes."}
      - {name: is_exposure, data_type: boolean, description: "Whether attribution needs it."}
      - {name: is_strained, data_type: boolean, description: "For an SD, whether its distribution is at odds with the estimates."}
      - {name: people, data_type: double, description: "Its people, where that very year has a population."}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: lower, data_type: double, description: "The lower end of the 95% interval."}
      - {name: upper, data_type: double, description: "The upper end of the 95% interval."}
      - {name: value_draws, data_type: 'float[]', description: "The draws, where attribution needs them."}
      - {name: estimate_id, data_type: bigint, description: "The row's number."}

  - name: int_indicator_fits
    description: >
      The result of ST-GPR: a row for each series, survey result, parameter and finding.
    columns:
      - {name: record, data_type: varchar, description: "series, survey, parameter or finding."}
      - {name: checksum, data_type: varchar, description: "A checksum of the fit's inputs."}
      - {name: topic, data_type: varchar, description: "The indicators that share their places, years and cells."}
      - {name: indicator, data_type: varchar, description: "What is measured, such as stunting."}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: derived_from, data_type: varchar, description: "The indicator that a survey result is worked out from."}
      - {name: reason, data_type: varchar, description: "Why it is left out; null if it is not."}
      - {name: parameter, data_type: varchar, description: "The parameter's name."}
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: se, data_type: double, description: "The standard error."}
      - {name: estimate, data_type: double, description: "What the model expects of a survey result."}
      - {name: lower, data_type: double, description: "The lower end of the 95% interval."}
      - {name: upper, data_type: double, description: "The upper end of the 95% interval."}
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: means, data_type: 'double[]', description: "The posterior mean in each modelled year, on the model's scale."}
      - {name: root, data_type: 'float[]', description: "The symmetric root of the covariance between years, row by row."}

  - name: int_indicator_shapes
    description: >
      One row per trait and family: the ensemble weights in force.
    columns:
      - {name: indicator, data_type: varchar, description: "What is measured, such as stunting."}
      - {name: family, data_type: varchar, description: '{{ doc("family") }}'}
      - {name: weight, data_type: double, description: "The family's weight."}
      - {name: source, data_type: varchar, description: "indicator_weights, microdata or default."}

  - name: int_topic_cells
    description: >
      One row per topic, sex and age band in which it is modelled.
    columns:
      - {name: topic, data_type: varchar, description: "The indicators that share their places, years and cells."}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
