models:
  - name: int_demographic_series
    config:
      meta: {needs: "input = 'covariates'"}
    description: >
      One row per covariate, place, sex, age band and year, with gaps filled and forecasts added.
    columns:
      - {name: covariate_key, data_type: varchar, description: "The covariate's name in the form used for matching."}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: value, data_type: double, description: "The covariate's value."}
      - {name: is_forecast, data_type: boolean, description: "Whether it rests on a forecast."}
      - {name: method, data_type: varchar, description: "given, interpolated, or how it is forecast."}
