models:
  - name: int_inequality_terms
    description: >
      One row per comparison of ranked groups and total that enters it: each group's own, and for
      the excess of a standardised comparison, those of its age bands.
    columns:
      - {name: comparison_id, data_type: bigint, description: "The number of a row of inequality."}
      - {name: grouping_name, data_type: varchar, description: "The grouping."}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: risk, data_type: varchar, description: '{{ doc("risk") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: problem, data_type: varchar, description: "Why the groups cannot be compared: group_missing, no_population or bands_differ; else null."}
      - {name: name, data_type: varchar, description: "The location that holds the group's totals."}
      - {name: draws_id, data_type: bigint, description: "The total's row of int_kept_totals."}
      - {name: value, data_type: double, description: "Its attributable burden, or its standardised rate."}
      - {name: is_first, data_type: boolean, description: "Whether the group is the most deprived; null for an age band."}
      - {name: is_last, data_type: boolean, description: "Whether it is the least deprived; null for an age band."}
      - {name: to_rate, data_type: double, description: "What turns the value into a rate per 100,000."}
      - {name: share, data_type: double, description: "The group's share of all the groups' people."}
      - {name: midpoint, data_type: double, description: "The middle of that share, from 0 for the most deprived to 1."}
      - {name: excess_weight, data_type: double, description: "The value's weight in the excess; null if that cannot be known."}
