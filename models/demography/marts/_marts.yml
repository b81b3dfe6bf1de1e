models:
  - name: sdi_estimate
    config:
      meta: {needs: "input = 'covariates'"}
    description: >-
      One row per place and year: the Socio-demographic Index. Its parts are null where a place
      lacks one of them.
    data_tests:
      - well_formed:
          name: sdi_estimate_is_well_formed
          arguments:
            keys: [location, year]
    columns:
      - &location
        name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The place, or All locations.
      - name: year
        data_type: integer
        constraints: *required
        description: The calendar year.
      - name: sdi
        data_type: double
        constraints: *required
        description: The index that the other results use, from 0 to 1.
      - name: quintile
        data_type: integer
        description: >-
          From 1, the lowest, to 5, by the cut-offs of 2021 or the nearest year. Null with fewer
          than five places.
      - name: is_forecast
        data_type: boolean
        constraints: *required
        description: >-
          Whether it rests on a forecast made here. Future years that you give count as known.
      - name: source
        data_type: varchar
        constraints: *required
        description: >-
          given; computed from its parts; continued, by its parts from the last given year; or
          trend, forecast from the given years alone.
      - name: computed_sdi
        data_type: double
        description: The geometric mean of the three indices.
      - name: fertility_index
        data_type: double
        description: From 0.005 at 3 births before 25, to 1 at none.
      - name: education_index
        data_type: double
        description: From 0.005 at no schooling, to 1 at 17 years.
      - name: income_index
        data_type: double
        description: From 0.005 at 250 dollars to 1 at 60,000, on the log scale.
      - name: fertility_under_25
        data_type: double
        description: Births per woman before the age of 25.
      - name: education
        data_type: double
        description: Mean years of schooling of adults.
      - name: lag_distributed_income
        data_type: double
        description: Income per person, as a weighted mean of ten years.

  - name: demographic_estimate
    description: >-
      One row per measure, place, year, sex and age: births, young children, women aged 15-49 and
      their fertility. Totals stand beside their parts, so never sum rows.
    data_tests:
      - well_formed:
          name: demographic_estimate_is_well_formed
          arguments:
            keys: [measure, location, year, sex, age]
    columns:
      - name: measure
        data_type: varchar
        constraints: *required
        description: population, livebirths or general_fertility_rate.
      - *location
      - name: year
        data_type: integer
        description: The calendar year, or null for a population that states none.
      - name: sex
        data_type: varchar
        constraints: *required
        description: male, female or both.
      - name: age
        data_type: varchar
        constraints: *required
        description: The age band, such as 2-4, or Birth.
      - name: age_start
        data_type: double
        constraints: *required
        description: The first age of the band, in years.
      - name: age_end
        data_type: double
        constraints: *required
        description: The age in years where the band stops (excluded); 0 for births.
      - name: value
        data_type: double
        constraints: *required
        description: People, births, or births per woman aged 15-49 per year.
      - name: is_forecast
        data_type: boolean
        constraints: *required
        description: >-
          Whether it rests on population_forecast, or for computed births on a forecast of
          fertility.
      - name: source
        data_type: varchar
        constraints: *required
        description: given; shifted to meet what is given; split out of a wider band; or computed.
