models:
  - name: int_value_draws
    description: >-
      One row per scenario and location: the intervals of scenario_value, with the central values as
      Python finds them.
    columns:
      - {name: location_id, data_type: bigint, description: "The scenario and location, as numbered in int_projected_places."}
      - {name: cost, data_type: double, description: "The policy's own costs, discounted."}
      - {name: cost_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cost_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: savings, data_type: double, description: "The unit costs of what is averted, discounted."}
      - {name: savings_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: savings_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: valuation, data_type: double, description: "What the health gained is worth by the unit valuations, discounted."}
      - {name: valuation_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: valuation_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: dalys_averted, data_type: double, description: "The DALYs averted over the years followed, discounted."}
      - {name: dalys_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: dalys_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: undiscounted_dalys_averted, data_type: double, description: "The DALYs averted over the years followed."}
      - {name: undiscounted_dalys_averted_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: undiscounted_dalys_averted_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: net_cost, data_type: double, description: "cost less any savings."}
      - {name: net_cost_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: net_cost_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: net_benefit, data_type: double, description: "valuation less net_cost."}
      - {name: net_benefit_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: net_benefit_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: cost_per_daly, data_type: double, description: "net_cost over dalys_averted."}
      - {name: cost_per_daly_lower, data_type: double, description: "The lower end of its 95% interval."}
      - {name: cost_per_daly_upper, data_type: double, description: "The upper end of its 95% interval."}
      - {name: probability_cost_effective, data_type: double, description: "The share of draws in which the DALYs averted, at the threshold, are worth more than the net cost. Null without a threshold or draws."}
