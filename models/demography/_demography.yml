models:
  - name: int_forecast_horizon
    description: >
      One row: how far forecasts reach.
    columns:
      - {name: forecast_year, data_type: integer, description: "The var, or else the last year with a population up to 2050, or null."}

  - name: int_stated_people
    description: >
      One row per place, year, sex and age band of population, or of its shifted forecast. Totals
      may stand beside their parts.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: value, data_type: double, description: "The number of people."}
      - {name: source, data_type: varchar, description: "given, or for a forecast shifted, scaled or unshifted."}
      - {name: shift_ratio, data_type: double, description: "The estimate over the forecast, in the year that the shift comes from."}

  - name: int_demographic_covariates
    config:
      meta: {needs: "input = 'covariates'"}
    description: >
      One row per series and year that SDI and livebirths are computed or forecast from. A row with
      no year is repeated for each.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: covariate_key, data_type: varchar, description: "The covariate's name in the form used for matching."}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: value, data_type: double, description: "The covariate's value."}
      - {name: last_year, data_type: integer, description: "The year to forecast to, the same in every row."}

  - name: int_mean_education
    config:
      meta: {needs: "input = 'covariates'"}
    description: >
      One row per place and year: the mean schooling of adults.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: value, data_type: double, description: "Years of schooling."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}
      - {name: weights, data_type: varchar, description: "What weights its groups: population, nearest year, standard or none."}

  - name: int_sdi_parts
    config:
      meta: {needs: "input = 'covariates'"}
    description: >
      One row per place and year that has all three of SDI's parts, one at least its own.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: fertility_under_25, data_type: double, description: "Births per woman before the age of 25."}
      - {name: education, data_type: double, description: "Mean years of schooling."}
      - {name: lag_distributed_income, data_type: double, description: "Income per person, averaged over ten years."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}
      - {name: fertility_index, data_type: double, description: "The index of fertility, from 0.005 to 1."}
      - {name: education_index, data_type: double, description: "The index of education, from 0.005 to 1."}
      - {name: income_index, data_type: double, description: "The index of income, from 0.005 to 1."}
      - {name: value, data_type: double, description: "The geometric mean of the indices."}

  - name: int_sdi
    config:
      meta: {needs: "input = 'covariates'"}
    description: >
      One row per place and year that has an SDI, given or computed, as far as it can be forecast.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sdi, data_type: double, description: "The Socio-demographic Index, from 0 to 1."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}
      - {name: source, data_type: varchar, description: "given, computed, continued or trend."}

  - name: int_livebirths
    description: >
      One row per place, year and sex, with both beside the sexes.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: value, data_type: double, description: "The number of births."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}
      - {name: source, data_type: varchar, description: "given, computed or shifted."}
      - {name: shift_ratio, data_type: double, description: "The estimate over the forecast, in the year that the shift comes from."}

  - name: int_young_people
    description: >
      One row per place, year, sex and slice of age that is cut out of a band under 5 years.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: value, data_type: double, description: "The number of people."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}

  - name: int_people_by_age
    description: >
      One row per place, year, sex and age band: population, its forecast, young ages, and a first
      day of life that holds a 365th of the births. Totals stand beside their parts.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: value, data_type: double, description: "The number of people."}
      - {name: source, data_type: varchar, description: "As in int_stated_people, or split, or births for the first day and the rest of its band."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}
