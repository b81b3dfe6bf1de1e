data_tests:
  - name: forecast_joins_the_last_estimate
    description: A forecast starts at the last estimate, interval and all.
  - {name: forecasts_lie_between_0_and_1, description: Each forecast and its interval are prevalences.}
  - name: forecast_regions_are_weighted_means
    description: A region's forecast is the mean of its places', weighted by their people.
