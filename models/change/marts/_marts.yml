models:
  - name: burden_change
    description: >-
      One row per cell or total, risk or group of risks, measure, and pair of years: each year to the
      next, and the first to the last. Totals stand beside their parts, so sum only rows of one risk
      and pair of years that agree on every level column. A total whose cells or risks differ between
      the two years has no row.
    data_tests:
      - well_formed:
          name: burden_change_is_well_formed
          arguments:
            keys: [location, from_year, to_year, sex, age, risk, cause, measure]
            intervals: [change, due_to_population, due_to_ageing, due_to_exposure, due_to_other]
    columns:
      - name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The place, or All locations where the inputs name none.
      - name: from_year
        data_type: integer
        constraints: *required
        description: The earlier year.
      - name: to_year
        data_type: integer
        constraints: *required
        description: The later year.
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
        description: The risk, or group of risks.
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
      - name: from_attributable
        data_type: double
        constraints: *required
        description: The attributable burden in the earlier year, as in aggregated_paf.
      - name: to_attributable
        data_type: double
        constraints: *required
        description: The attributable burden in the later year.
      - name: change
        data_type: double
        constraints: *required
        description: The later less the earlier. The four effects add to it.
      - name: change_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: change_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: due_to_population
        data_type: double
        description: The part due to the number of people in the place; null where population is not known.
      - name: due_to_population_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: due_to_population_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: due_to_ageing
        data_type: double
        description: The part due to their mix of ages and sexes; null where population is not known.
      - name: due_to_ageing_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: due_to_ageing_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: due_to_exposure
        data_type: double
        description: The part due to exposure, which is all that moves the PAF; null where population is not known.
      - name: due_to_exposure_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: due_to_exposure_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: due_to_other
        data_type: double
        description: The part due to the rate that there would be without the risk; null where population is not known.
      - name: due_to_other_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: due_to_other_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
