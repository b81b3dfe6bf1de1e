models:
  - name: child_z_score
    description: >-
      One row per child under five in a survey that weighed or measured children, with z-scores on
      WHO's 2006 standards. Flagged scores are shown, so leave them out of any mean.
    data_tests:
      - well_formed:
          name: child_z_score_is_well_formed
          arguments:
            keys: [file, row_number, reading]
    columns:
      - name: file
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The input file.
      - name: row_number
        data_type: bigint
        constraints: *required
        description: The row in that file.
      - name: reading
        data_type: integer
        constraints: *required
        description: 1, or more where a mapping makes several children of one row.
      - name: person
        data_type: varchar
        description: The user's label for the child.
      - &location
        name: location
        data_type: varchar
        constraints: *required
        description: The place that the survey stands for.
      - &year
        name: year
        data_type: integer
        constraints: *required
        description: The survey's year.
      - &survey
        name: survey
        data_type: varchar
        constraints: *required
        description: The survey's label, or its file where it has none.
      - name: sex
        data_type: varchar
        description: male or female; null if unknown.
      - name: age_days
        data_type: integer
        description: The age that was scored; null where only the year of age is known.
      - name: has_oedema
        data_type: boolean
        constraints: *required
        description: Whether the child has oedema, which voids the scores that use weight.
      - name: haz
        data_type: double
        description: >-
          The z-score of length or height for age, to two decimals; null if there is none.
      - name: is_haz_flagged
        data_type: boolean
        description: Whether haz is outside -6 to 6, and so implausible.
      - name: waz
        data_type: double
        description: The z-score of weight for age, to two decimals; null if there is none.
      - name: is_waz_flagged
        data_type: boolean
        description: Whether waz is outside -6 to 5, and so implausible.
      - name: whz
        data_type: double
        description: >-
          The z-score of weight for length or height, to two decimals; null if there is none.
      - name: is_whz_flagged
        data_type: boolean
        description: Whether whz is outside -5 to 5, and so implausible.
      - name: bmi_z
        data_type: double
        description: The z-score of BMI for age, to two decimals; null if there is none.
      - name: is_bmi_z_flagged
        data_type: boolean
        description: Whether bmi_z is outside -5 to 5, and so implausible.

  - name: survey_exclusion
    description: >-
      One row per survey, indicator and reason for leaving people out of it. A person is counted
      under each indicator, so never sum across indicators.
    data_tests:
      - well_formed:
          name: survey_exclusion_is_well_formed
          arguments:
            keys: [input, location, year, survey, indicator, reason]
    columns:
      - name: input
        data_type: varchar
        constraints: *required
        description: The input table.
      - *location
      - *year
      - *survey
      - name: indicator
        data_type: varchar
        constraints: *required
        description: The indicator that they are left out of.
      - name: reason
        data_type: varchar
        constraints: *required
        description: The first reason that applies.
      - name: excluded_count
        data_type: bigint
        constraints: *required
        description: How many are left out.
