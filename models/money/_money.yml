models:
  - name: int_money_flows
    description: >-
      One row per amount that scenario_value discounts: a location's cost in one year, or the terms
      of a band that have one price over some years. DALYs have a price of 1.
    columns:
      - {name: flow_id, data_type: bigint, description: "The flow."}
      - {name: kind, data_type: varchar, description: "The column of scenario_value that it enters."}
      - {name: location_id, data_type: bigint, description: "For a cost, the scenario and location."}
      - {name: place_id, data_type: bigint, description: "The location_id of the place that is followed."}
      - {name: band_id, data_type: bigint, description: "The band of the terms."}
      - {name: term_ids, data_type: 'bigint[]', description: "The terms, from int_projected_terms."}
      - {name: row_id, data_type: bigint, description: "The row of costs or unit_values."}
      - {name: cut_row_id, data_type: bigint, description: "A more specific row that covers only part of a term, and is passed over."}
      - {name: price, data_type: double, description: "The cost or the unit value; null if no row serves the terms."}
      - {name: start_year, data_type: integer, description: "The policy's first year."}
      - {name: first_year, data_type: integer, description: "The first year of the price."}
      - {name: last_year, data_type: integer, description: "Its last year."}
