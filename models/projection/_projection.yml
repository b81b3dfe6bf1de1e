models:
  - name: int_policy_timing
    description: >-
      One row per scenario that is followed, lag and year: the share of the long-run effect that has
      arrived.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario."}
      - {name: start_year, data_type: integer, description: "The policy's first year."}
      - {name: end_year, data_type: integer, description: "The last year followed."}
      - {name: lag_id, data_type: bigint, description: "The first input row of the lag, or -1 for no lag."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: year, data_type: integer, description: "The calendar year."}
      - {name: effect, data_type: double, description: "The share, from 0 to 1."}

  - name: int_projected_places
    description: >-
      One row per scenario that is followed and location with burden in its base year. A location is
      the sum of its most detailed places if all that the scenario reaches can be followed, and else
      is followed as one population if it can be.
    columns:
      - {name: location_id, data_type: bigint, description: "The scenario and location, as numbered in int_projected_places."}
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario."}
      - {name: scenario, data_type: varchar, description: "The scenario."}
      - {name: changes_nothing, data_type: boolean, description: "Whether all its rules leave exposure as it is."}
      - {name: start_year, data_type: integer, description: "The policy's first year."}
      - {name: end_year, data_type: integer, description: "The last year followed."}
      - {name: base_year, data_type: integer, description: "The year whose people and rates are used; null if the burden has none."}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: top, data_type: varchar, description: "The highest place above it, or itself; null for a group."}
      - {name: is_reached, data_type: boolean, description: "Whether the scenario bears on any of its burden."}
      - {name: is_most_detailed, data_type: boolean, description: "Whether no place lies within it."}
      - {name: problem, data_type: varchar, description: "Why its own population cannot be aged, if it cannot."}
      - {name: total_ids, data_type: 'bigint[]', description: "The totals of All causes that give its age bands."}
      - {name: followed_places, data_type: 'varchar[]', description: "The places whose sum it is; null if it has no results."}

  - name: int_projected_bands
    description: >-
      One row per scenario, place that is followed, sex and age band of whole years.
    columns:
      - {name: band_id, data_type: bigint, description: "The stratum_id of the band by itself."}
      - {name: place_id, data_type: bigint, description: "The location_id of the place that is followed."}
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario."}
      - {name: first_year, data_type: integer, description: "The year from which its people are aged."}
      - {name: start_year, data_type: integer, description: "The policy's first year."}
      - {name: end_year, data_type: integer, description: "The last year followed."}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: population, data_type: double, description: "Its people in the middle of the first year."}
      - {name: is_youngest, data_type: boolean, description: "Whether people enter by it."}
      - {name: next_births, data_type: 'double[]', description: "For each year from the first, the births of the next, or null where none are given."}
      - {name: location_ids, data_type: 'bigint[]', description: "The locations that it is summed into."}
      - {name: strata, data_type: 'struct(stratum_id bigint, location_id bigint, place_count bigint, is_own boolean, sex varchar, age varchar, age_start double, age_end double)[]', description: "The rows of projected_impact that it is summed into."}

  - name: int_projected_terms
    description: >-
      One row per band and kept total that enters one of its rates: a cell's burden, or what a
      scenario averts there. Each band also has a term for its life-years.
    columns:
      - {name: term_id, data_type: bigint, description: "The term."}
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario."}
      - {name: place_id, data_type: bigint, description: "The location_id of the place that is followed."}
      - {name: band_id, data_type: bigint, description: "The band, or null if the cell lies in none."}
      - {name: total_id, data_type: bigint, description: '{{ doc("total_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: value, data_type: double, description: "The cell's count."}
      - {name: per_person, data_type: double, description: "What turns that count into a rate of the band."}
      - {name: is_spread, data_type: boolean, description: "Whether the cell reaches beyond the band."}
      - {name: is_averted, data_type: boolean, description: "Whether it is averted burden."}
      - {name: weights, data_type: 'double[]', description: "For averted burden, its weight in each year followed."}
      - {name: lag_ids, data_type: 'bigint[]', description: "In the term of all risks, the cell's lags."}
      - {name: unlagged_risks, data_type: 'varchar[]', description: "In the same term, the risks that have none."}
