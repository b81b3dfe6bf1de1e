models:
  - name: burden_estimate
    description: >-
      One row per cell or total and measure, for the places and years that have cause_deaths or
      sequela_prevalence: the burden that attribution uses there. Totals stand beside their parts,
      so sum only rows that agree on every level column.
    data_tests:
      - well_formed:
          name: burden_estimate_is_well_formed
          arguments:
            keys: [location, year, sex, age, cause, measure]
            intervals: [burden, burden_rate]
    columns:
      - name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The place, or All locations where the inputs name none.
      - name: year
        data_type: integer
        description: The calendar year, or null where the inputs give none.
      - name: sex
        data_type: varchar
        constraints: *required
        description: male, female or both.
      - name: age
        data_type: varchar
        constraints: *required
        description: The age band, or a total such as All ages.
      - name: age_start
        data_type: double
        constraints: *required
        description: The first age of the band, in years.
      - name: age_end
        data_type: double
        description: The age in years where the band stops (excluded), or null if it is open.
      - name: cause
        data_type: varchar
        constraints: *required
        description: The cause of death or disease.
      - name: measure
        data_type: varchar
        constraints: *required
        description: deaths, ylls, ylds, dalys, or the name of another count in the burden.
      - name: is_remainder
        data_type: boolean
        constraints: *required
        description: Whether the row is what a stated total holds beyond its listed parts.
      - name: location_level
        data_type: integer
        description: '{{ doc("location_level") }}'
      - name: sex_level
        data_type: integer
        constraints: *required
        description: '{{ doc("sex_level") }}'
      - name: age_level
        data_type: integer
        description: '{{ doc("age_level") }}'
      - name: cause_level
        data_type: integer
        description: '{{ doc("cause_level") }}'
      - name: burden
        data_type: double
        description: The corrected deaths, YLLs, YLDs or DALYs; null if Age-standardized.
      - name: burden_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: burden_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: burden_rate
        data_type: double
        description: The burden per 100,000 people; null where population is unknown or 0.
      - name: burden_rate_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: burden_rate_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
