models:
  - name: scenario_value
    description: >-
      One row per scenario with timing and location, in the money of the inputs and discounted to
      the policy's first year. A parent stands beside its places, so sum only rows of one
      location_level.
    data_tests:
      - well_formed:
          name: scenario_value_is_well_formed
          arguments:
            keys: [scenario, location]
            intervals:
              - cost
              - savings
              - valuation
              - dalys_averted
              - cost_per_daly
              - undiscounted_dalys_averted
              - net_cost
              - net_benefit
    columns:
      - {name: scenario, data_type: varchar, description: "The scenario."}
      - {name: location, data_type: varchar, description: "The place, or All locations where the inputs name none."}
      - {name: cost, data_type: double, description: "The policy's own costs, discounted. Null where none are given at or under the place."}
      - {name: cost_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cost_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: savings, data_type: double, description: "The unit costs of what is averted, discounted. Null where no unit cost applies."}
      - {name: savings_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: savings_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: valuation, data_type: double, description: "What the health gained is worth by the unit valuations, discounted. Null where none applies."}
      - {name: valuation_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: valuation_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: dalys_averted, data_type: double, description: "The DALYs averted over the years followed, discounted."}
      - {name: dalys_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: dalys_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: cost_per_daly, data_type: double, description: "net_cost over dalys_averted. Null where the policy saves money or gains no health: see verdict."}
      - {name: cost_per_daly_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cost_per_daly_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: undiscounted_dalys_averted, data_type: double, description: "The DALYs averted over the years followed."}
      - {name: undiscounted_dalys_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: undiscounted_dalys_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: net_cost, data_type: double, description: "cost less any savings."}
      - {name: net_cost_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: net_cost_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: net_benefit, data_type: double, description: "valuation less net_cost."}
      - {name: net_benefit_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: net_benefit_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: verdict, data_type: varchar, description: "Whether it costs or saves money, and gains or loses health, as in 'saves money, gains health'."}
      - {name: probability_cost_effective, data_type: double, description: "The share of draws in which the DALYs averted, at the threshold, are worth more than the net cost. Null without a threshold or draws."}
      - {name: cost_per_daly_threshold, data_type: double, description: "The var cost_per_daly_threshold."}
      - {name: discount_rate, data_type: double, description: "The var discount_rate."}
      - {name: start_year, data_type: integer, description: "The policy's first year."}
      - {name: end_year, data_type: integer, description: "The last year followed."}
      - {name: location_level, data_type: integer, description: "The depth of the place in its hierarchy, from 0 at the top; null for a group."}
