models:
  - name: total_draw
    description: >-
      One row per draw of a total, for a risk or for a scenario's change to it, if the var
      keep_draws is true. Its ages are All ages, Age-standardized and those of age_groups. Combine
      rows of the same draw, and take percentiles last.
    data_tests:
      - well_formed:
          name: total_draw_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk, scenario, cause, measure, draw]
            # Every draw has the same rows, and there are too many to group.
            keys_within: draw = 1
    columns:
      - {name: location, data_type: varchar, description: "The place, or All locations where the inputs name none."}
      - {name: year, data_type: integer, description: "The calendar year, or null where the inputs give none."}
      - {name: sex, data_type: varchar, description: "male, female or both."}
      - {name: age, data_type: varchar, description: "All ages, Age-standardized, or one of age_groups."}
      - {name: age_start, data_type: double, description: "The first age of the band, in years."}
      - {name: age_end, data_type: double, description: "The age in years where the band stops (excluded), or null if it is open."}
      - {name: risk, data_type: varchar, description: "The risk or group of risks."}
      - {name: scenario, data_type: varchar, description: "The scenario, or null for today."}
      - {name: cause, data_type: varchar, description: "The cause of death or disease."}
      - {name: measure, data_type: varchar, description: "deaths, ylls, ylds, dalys, or the name of another count in the burden."}
      - {name: draw, data_type: integer, description: "The number of the draw, from 1."}
      - {name: burden, data_type: double, description: "The whole burden in this draw. Null for Age-standardized."}
      - {name: burden_rate, data_type: double, description: "The same, per 100,000 people."}
      - {name: attributable, data_type: double, description: "The burden that the risk causes. Null for a scenario, and for Age-standardized."}
      - {name: attributable_rate, data_type: double, description: "The same, per 100,000 people."}
      - {name: averted, data_type: double, description: "The burden that the scenario averts. Null for today, and for Age-standardized."}
      - {name: averted_rate, data_type: double, description: "The same, per 100,000 people."}
