models:
  - name: int_body_scores
    description: >
      One row per person under 20: WHO's z-scores, BMI and IOTF's cut-offs.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: haz, data_type: double, description: "The z-score of height for age."}
      - {name: is_haz_flagged, data_type: boolean, description: "Whether WHO holds haz implausible."}
      - {name: waz, data_type: double, description: "The z-score of weight for age."}
      - {name: is_waz_flagged, data_type: boolean, description: "Whether WHO holds waz implausible."}
      - {name: whz, data_type: double, description: "The z-score of weight for height."}
      - {name: is_whz_flagged, data_type: boolean, description: "Whether WHO holds whz implausible."}
      - {name: bmi_z, data_type: double, description: "The z-score of BMI for age."}
      - {name: is_bmi_z_flagged, data_type: boolean, description: "Whether WHO holds bmi_z implausible."}
      - {name: bmi, data_type: double, description: "The body-mass index in kg/m2."}
      - {name: overweight_bmi, data_type: double, description: "IOTF's cut-off for overweight."}
      - {name: obese_bmi, data_type: double, description: "IOTF's cut-off for obesity."}

  - name: int_imputed_birthweights
    description: >
      One row per missing birthweight and imputation. A row that counts several births has a draw
      for each.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: imputation, data_type: bigint, description: "The completed data set, from 0."}
      - {name: people, data_type: double, description: "The number of people that the row stands for."}
      - {name: birthweight_g, data_type: double, description: "The drawn birthweight."}

  - name: int_fitted_weights
    description: >
      One row per trait and family of an ensemble fitted to microdata. A trait with too few people
      has none.
    columns:
      - {name: indicator, data_type: varchar, description: "The trait, named after its main indicator."}
      - {name: family, data_type: varchar, description: "The distribution family."}
      - {name: weight, data_type: double, description: "Its weight; those of a trait add to 1."}
      - {name: measure, data_type: varchar, description: "The measure, as in int_person_measures."}
      - {name: surveys, data_type: bigint, description: "The number of surveys fitted to."}
      - {name: people, data_type: double, description: "The number of people in them."}
      - {name: worst_threshold, data_type: double, description: "The threshold whose share the shape misses by most."}
      - {name: observed_share, data_type: double, description: "The share below it, averaged over the surveys."}
      - {name: fitted_share, data_type: double, description: "The same by the shape, at each survey's mean and SD."}
