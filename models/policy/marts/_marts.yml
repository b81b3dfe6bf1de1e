models:
  - name: scenario_impact
    description: >-
      One row per scenario, cell or total, risk that it changes or group that holds one, and
      measure. Totals stand beside their parts, so sum only rows of one risk that agree on every
      level column. All risks is the whole scenario.
    config:
      meta:
        stored: {lists: [], hidden: {}}
    data_tests:
      - well_formed:
          name: scenario_impact_is_well_formed
          arguments:
            keys: [scenario, location, year, sex, age, risk, cause, measure]
            intervals: [averted, pif, averted_rate]
    columns:
      - name: scenario
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The scenario.
      - name: location
        data_type: varchar
        constraints: *required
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
      - name: risk
        data_type: varchar
        constraints: *required
        description: The risk.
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
      - name: risk_level
        data_type: integer
        constraints: *required
        description: '{{ doc("risk_level") }}'
      - name: burden
        data_type: double
        description: The whole burden; null if Age-standardized.
      - name: averted
        data_type: double
        description: >-
          The burden that the scenario would avert, from the central inputs; negative if it adds
          burden, and null if Age-standardized.
      - name: averted_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: averted_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: pif
        data_type: double
        description: >-
          The potential impact fraction: averted over burden, or the ratio of their standardised
          rates; null if the burden is 0.
      - name: pif_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: pif_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: averted_rate
        data_type: double
        description: Averted burden per 100,000 people; null where population is unknown or 0.
      - name: averted_rate_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: averted_rate_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
