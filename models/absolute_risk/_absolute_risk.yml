models:
  - name: int_absolute_risk_strata
    description: >
      One row per outcome, place, year, sex and age band that a curve of absolute risk describes.
    columns:
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: people, data_type: double, description: "Its population, if whole rows add up to it."}
      - {name: is_within_population, data_type: boolean, description: "Whether any row of population reaches into it."}
      - {name: row_id, data_type: bigint, description: "The curve's first row."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: rr_set_id, data_type: bigint, description: "The curve, as a set of int_risk_inputs."}
      - {name: exposure_set_id, data_type: bigint, description: "The exposure, if there is any."}
      - {name: weights_set_id, data_type: bigint, description: "The exposure's ensemble weights."}
      - {name: can_be_integrated, data_type: boolean, description: "Whether the curve and the exposure have forms that go together."}
      - {name: calculation_id, data_type: bigint, description: "The same for strata that have the same sets."}
      - {name: is_drawn, data_type: boolean, description: '{{ doc("is_drawn") }}'}

  - name: int_absolute_counts
    description: >
      One row per stratum of an outcome that has people and exposure, and measure.
    columns:
      - {name: row_id, data_type: bigint, description: "The curve's first row."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: value_draws, data_type: "float[]", description: "Its draws; null where it is certain."}
      - {name: measure, data_type: varchar, description: "cases or ylds."}
