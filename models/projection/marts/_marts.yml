models:
  - name: projected_impact
    description: >-
      One row per scenario with timing, location, sex, age and year followed. Nothing is discounted.
      Totals stand beside their parts, so sum only rows that agree on every level column, and never
      sum a cumulative column or a bound over years.
    data_tests:
      - well_formed:
          name: projected_impact_is_well_formed
          arguments:
            keys: [scenario, location, year, sex, age]
            intervals:
              - deaths_averted
              - life_years_gained
              - ylds_averted
              - dalys_averted
              - cumulative_deaths_averted
              - cumulative_life_years_gained
              - cumulative_ylds_averted
              - cumulative_dalys_averted
    columns:
      - {name: scenario, data_type: varchar, description: "The scenario."}
      - {name: location, data_type: varchar, description: "The place, or All locations where the inputs name none."}
      - {name: year, data_type: integer, description: "The calendar year."}
      - {name: sex, data_type: varchar, description: "male, female or both."}
      - {name: age, data_type: varchar, description: "The age band that people are in during that year, or All ages."}
      - {name: age_start, data_type: double, description: "The first age of the band, in years."}
      - {name: age_end, data_type: double, description: "The age in years where the band stops (excluded), or null if it is open."}
      - {name: deaths_averted, data_type: double, description: "Deaths as today, less deaths under the policy. It falls with time and may turn negative, since those who are saved die later."}
      - {name: deaths_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: deaths_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: life_years_gained, data_type: double, description: "Person-years lived under the policy, less those lived as today."}
      - {name: life_years_gained_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: life_years_gained_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: ylds_averted, data_type: double, description: "YLDs as today, less YLDs under the policy, whose added years carry their own. Null where the burden has no YLDs."}
      - {name: ylds_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: ylds_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: dalys_averted, data_type: double, description: "Life-years gained plus any YLDs averted, counted in the year when they are lived."}
      - {name: dalys_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: dalys_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: cumulative_deaths_averted, data_type: double, description: "The sum of deaths_averted from the first year to this one."}
      - {name: cumulative_deaths_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cumulative_deaths_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: cumulative_life_years_gained, data_type: double, description: "The sum of life_years_gained from the first year to this one."}
      - {name: cumulative_life_years_gained_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cumulative_life_years_gained_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: cumulative_ylds_averted, data_type: double, description: "The sum of ylds_averted from the first year to this one."}
      - {name: cumulative_ylds_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cumulative_ylds_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: cumulative_dalys_averted, data_type: double, description: "The sum of dalys_averted from the first year to this one."}
      - {name: cumulative_dalys_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cumulative_dalys_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: location_level, data_type: integer, description: "The depth of the place in its hierarchy, from 0 at the top; null for a group."}
      - {name: sex_level, data_type: integer, description: "0 for both sexes, and 1 for one."}
      - {name: age_level, data_type: integer, description: "0 for All ages, and 1 for a band."}
      - {name: base_year, data_type: integer, description: "The year of the burden whose people and rates are used, or null if it has none."}
