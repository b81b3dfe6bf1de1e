models:
  - name: dim_location
    description: >-
      One row per location in any mart, and each above it. To drill down, join it to
      attributable_burden and group by level_0 to level_5.
    data_tests:
      - well_formed:
          name: dim_location_is_well_formed
          arguments:
            keys: [location]
    columns:
      - name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The place, as the other marts spell it.
      - &parent
        name: parent
        data_type: varchar
        description: The name one level up; null at the top.
      - &level
        name: level
        data_type: integer
        description: The steps from the top, which is 0; null for a group, or a name that no hierarchy holds.
      - &is_most_detailed
        name: is_most_detailed
        data_type: boolean
        constraints: *required
        description: Whether no name in this table lies below it; false for a group.
      - &level_0
        name: level_0
        data_type: varchar
        constraints: *required
        description: The top of its hierarchy.
      - &level_1
        name: level_1
        data_type: varchar
        constraints: *required
        description: The name above it at level 1, or its own if it lies no deeper.
      - &level_2
        name: level_2
        data_type: varchar
        constraints: *required
        description: The name above it at level 2, or its own if it lies no deeper.
      - &level_3
        name: level_3
        data_type: varchar
        constraints: *required
        description: The name above it at level 3, or its own if it lies no deeper.
      - &level_4
        name: level_4
        data_type: varchar
        constraints: *required
        description: The name above it at level 4, or its own if it lies no deeper.
      - &level_5
        name: level_5
        data_type: varchar
        constraints: *required
        description: The name above it at level 5, or its own if it lies no deeper.

  - name: dim_cause
    description: >-
      One row per cause in any mart, and each above it. To drill down, join it to
      attributable_burden and group by level_0 to level_5.
    data_tests:
      - well_formed:
          name: dim_cause_is_well_formed
          arguments:
            keys: [cause]
    columns:
      - name: cause
        data_type: varchar
        constraints: *required
        description: The cause, as the other marts spell it.
      - *parent
      - *level
      - *is_most_detailed
      - *level_0
      - *level_1
      - *level_2
      - *level_3
      - *level_4
      - *level_5

  - name: dim_risk
    description: >-
      One row per risk in any mart, and each above it. Risks overlap, so only attributable_share may
      be summed along this hierarchy.
    data_tests:
      - well_formed:
          name: dim_risk_is_well_formed
          arguments:
            keys: [risk]
    columns:
      - name: risk
        data_type: varchar
        constraints: *required
        description: The risk or group of risks, as the other marts spell it.
      - *parent
      - *level
      - *is_most_detailed
      - *level_0
      - *level_1
      - *level_2
      - *level_3
      - *level_4
      - *level_5

  - name: input_findings
    description: >-
      One row per thing that the build assumed, could not match or did not use. Read the warnings
      before publishing. Errors stop the build, so they never appear here.
    columns:
      - name: severity
        data_type: varchar
        constraints: *required
        description: warning (the numbers may not mean what you expect) or info (an assumption).
      - name: input
        data_type: varchar
        constraints: *required
        description: The input table concerned, or inputs for the folder as a whole.
      - name: code
        data_type: varchar
        constraints: *required
        description: A short name for the kind of finding, such as no_exposure.
      - name: message
        data_type: varchar
        constraints: *required
        description: What was found, where, and what to do about it. The wording may change.
      - name: rank
        data_type: integer
        constraints: *required
        description: The order in which to read them. Warnings come first, and of those the largest share at stake.
      - name: measure
        data_type: varchar
        description: What burden_at_stake counts. It is deaths, if any are at stake.
      - name: burden_at_stake
        data_type: double
        description: The burden whose attribution the warning may make wrong, over all places and years. Null where that is not known. Warnings overlap, so never sum it.
      - name: share_at_stake
        data_type: double
        description: That burden as a fraction of all the burden in its measure.

  - name: build_info
    description: One row, for the last build whose marts all passed their tests.
    columns:
      - name: version
        data_type: varchar
        constraints: *required
        description: The version of riskburden.
      - name: format_version
        data_type: integer
        constraints: *required
        description: The version of the marts' layout in this warehouse file.
      - name: built_at
        data_type: timestamp
        constraints: *required
        description: When the build finished, in UTC.
      - name: inputs
        data_type: varchar
        description: The var inputs; null for the example, whose places named Simulated are made up.
      - name: draws
        data_type: integer
        constraints: *required
        description: The var draws.
      - name: seed
        data_type: bigint
        constraints: *required
        description: The var seed.
      - name: evidence_conventions
        data_type: varchar
        constraints: *required
        description: The var evidence_conventions.
      - name: min_stars
        data_type: integer
        constraints: *required
        description: The var min_stars.
      - name: builtin_relative_risks
        data_type: boolean
        constraints: *required
        description: The var builtin_relative_risks.
      - name: adjust_growth_risks
        data_type: boolean
        constraints: *required
        description: The var adjust_growth_risks.
      - name: extremely_preterm_share
        data_type: double
        constraints: *required
        description: The var extremely_preterm_share.
      - name: age_correlation
        data_type: double
        constraints: *required
        description: The var age_correlation.
      - name: sex_correlation
        data_type: double
        constraints: *required
        description: The var sex_correlation.
      - name: location_correlation
        data_type: double
        constraints: *required
        description: The var location_correlation.
      - name: first_year
        data_type: integer
        description: The var first_year, or null.
      - name: last_year
        data_type: integer
        description: The var last_year, or null.
      - name: change_since
        data_type: integer
        constraints: *required
        description: The var change_since.
      - name: forecast_year
        data_type: integer
        description: The var forecast_year, or null.
      - name: input_checksums
        data_type: varchar
        constraints: *required
        description: A JSON object from each input file's name to its SHA-256.
      - name: mediation_rule
        data_type: varchar
        constraints: *required
        description: The var mediation_rule.
      - name: fail_on_warnings
        data_type: boolean
        constraints: *required
        description: The var fail_on_warnings.
      - name: library
        data_type: boolean
        constraints: *required
        description: Whether the built-in library was on.
      - name: library_version
        data_type: integer
        constraints: *required
        description: The version of that library.
      - name: redistribute
        data_type: boolean
        constraints: *required
        description: The var redistribute.
      - name: example
        data_type: varchar
        description: simulated or usa if the inputs are an example, and otherwise null.
      - name: haemoglobin_guideline
        data_type: varchar
        constraints: *required
        description: The edition of WHO's guideline by which haemoglobin in measurements is judged.
      - name: year_correlation
        data_type: double
        constraints: *required
        description: The var year_correlation.
      - name: life_tables
        data_type: varchar
        constraints: *required
        description: The var life_tables, as auto, true or false.
      - name: burden_change
        data_type: varchar
        constraints: *required
        description: The var burden_change, as auto, true or false.
      - name: keep_draws
        data_type: boolean
        constraints: *required
        description: The var keep_draws.
      - name: discount_rate
        data_type: double
        constraints: *required
        description: The var discount_rate.
      - name: cost_per_daly_threshold
        data_type: double
        description: The var cost_per_daly_threshold, if it was set.
