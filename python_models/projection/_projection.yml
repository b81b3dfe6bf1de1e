models:
  - name: int_projected_draws
    description: >-
      One row per stratum and year followed: the intervals of projected_impact, with the central
      values as Python finds them. The strata of a place that is followed also have its people.
    columns:
      - {name: stratum_id, data_type: bigint, description: "The scenario, location, sex and age, as numbered in int_projected_bands."}
      - {name: year, data_type: integer, description: "The calendar year."}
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
      - {name: person_years, data_type: double, description: "The years lived in the year, as today."}
      - {name: alive, data_type: double, description: "Those alive at its start, as today."}
      - {name: entering, data_type: double, description: "Those who join at the start of the next, as today."}
      - {name: leaving, data_type: double, description: "Those who outlive a closed last band, as today."}
      - {name: person_years_with_policy, data_type: double, description: "The years lived in the year, under the policy."}
      - {name: alive_with_policy, data_type: double, description: "Those alive at its start, under the policy."}
      - {name: entering_with_policy, data_type: double, description: "Those who join at the start of the next, under the policy."}
      - {name: leaving_with_policy, data_type: double, description: "Those who outlive a closed last band, under the policy."}
