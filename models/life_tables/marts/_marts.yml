models:
  - name: life_expectancy
    description: >-
      One row per place, year, sex and age band that has the deaths of All causes. Never sum rows.
    data_tests:
      - well_formed:
          name: life_expectancy_is_well_formed
          arguments:
            keys: [location, year, sex, age]
            intervals: [life_expectancy]
    columns:
      - {name: location, data_type: varchar, description: "The place, or All locations where the inputs name none."}
      - {name: year, data_type: integer, description: "The calendar year, or null where the inputs give none."}
      - {name: sex, data_type: varchar, description: "male, female or both."}
      - {name: age, data_type: varchar, description: "The age band."}
      - {name: age_start, data_type: double, description: "The first age of the band, in years."}
      - {name: age_end, data_type: double, description: "The age in years where the band stops (excluded), or null if it is open."}
      - {name: life_expectancy, data_type: double, description: "The years that are left, on average, at the band's start."}
      - {name: life_expectancy_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: life_expectancy_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: chance_se, data_type: double, description: "Its standard error from chance in the number of deaths, which the interval does not hold."}

  - name: life_expectancy_gain
    description: >-
      One row per row of life_expectancy, risk or group of risks, and scenario. Never sum rows:
      read All risks.
    data_tests:
      - well_formed:
          name: life_expectancy_gain_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk, scenario]
            intervals: [gain]
    columns:
      - {name: location, data_type: varchar, description: "The place, or All locations where the inputs name none."}
      - {name: year, data_type: integer, description: "The calendar year, or null where the inputs give none."}
      - {name: sex, data_type: varchar, description: "male, female or both."}
      - {name: age, data_type: varchar, description: "The age band."}
      - {name: age_start, data_type: double, description: "The first age of the band, in years."}
      - {name: age_end, data_type: double, description: "The age in years where the band stops (excluded), or null if it is open."}
      - {name: risk, data_type: varchar, description: "The risk or group of risks."}
      - {name: scenario, data_type: varchar, description: "The scenario, or null for the removal of the risk."}
      - {name: gain, data_type: double, description: "The years by which life expectancy at the band's start would rise."}
      - {name: gain_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: gain_upper, data_type: double, description: "The upper end of its 95% interval."}

  - name: premature_mortality
    description: >-
      One row per place, year, sex, cause or group of causes, and risk or group of risks. The
      probability is the same for each risk of a cause. Never sum rows.
    data_tests:
      - well_formed:
          name: premature_mortality_is_well_formed
          arguments:
            keys: [location, year, sex, cause, risk]
            intervals: [probability, probability_without_risk]
    columns:
      - {name: location, data_type: varchar, description: "The place, or All locations where the inputs name none."}
      - {name: year, data_type: integer, description: "The calendar year, or null where the inputs give none."}
      - {name: sex, data_type: varchar, description: "male, female or both."}
      - {name: cause, data_type: varchar, description: "The cause of death or disease."}
      - {name: risk, data_type: varchar, description: "The risk or group of risks, or null if the cause has none."}
      - {name: probability, data_type: double, description: "The probability that a person of 30 dies of the cause before 70, with no other cause of death."}
      - {name: probability_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: probability_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: probability_without_risk, data_type: double, description: "The same, with the risk removed."}
      - {name: probability_without_risk_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: probability_without_risk_upper, data_type: double, description: "The upper end of its 95% interval."}
