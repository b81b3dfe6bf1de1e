models:
  - name: int_compared_cells
    description: >
      One row per cell, risk or group of risks, and pair of years, if either year has a PAF. YLLs
      and YLDs have a second row, as parts of their DALYs.
    columns:
      - {name: pair_id, data_type: bigint, description: "The row's number."}
      - {name: summed_quantity_id, data_type: bigint, description: '{{ doc("summed_quantity_id") }}'}
      - {name: measure, data_type: varchar, description: "The measure of the totals that the row goes into."}
      - {name: own_measure, data_type: varchar, description: "The measure of its burden: ylls or ylds for a part of DALYs."}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: from_year, data_type: integer, description: "The earlier year."}
      - {name: to_year, data_type: integer, description: "The later year."}
      - {name: from_count_id, data_type: bigint, description: "The count that the cell is summed as in the earlier year."}
      - {name: from_cell_id, data_type: bigint, description: "The cell in the earlier year."}
      - {name: from_burden, data_type: double, description: "Its burden in the earlier year."}
      - {name: from_paf, data_type: double, description: "Its PAF in the earlier year."}
      - {name: from_risk_keys, data_type: "varchar[]", description: "The most detailed risks in that PAF in the earlier year."}
      - {name: from_people, data_type: double, description: "Its people, if known, in the earlier year."}
      - {name: from_burden_draws_id, data_type: bigint, description: "Where its burden's draws are kept in the earlier year."}
      - {name: from_attributable_draws_id, data_type: bigint, description: "Where its attributable burden's draws are kept in the earlier year."}
      - {name: to_count_id, data_type: bigint, description: "The count that the cell is summed as in the later year."}
      - {name: to_cell_id, data_type: bigint, description: "The cell in the later year."}
      - {name: to_burden, data_type: double, description: "Its burden in the later year."}
      - {name: to_paf, data_type: double, description: "Its PAF in the later year."}
      - {name: to_risk_keys, data_type: "varchar[]", description: "The most detailed risks in that PAF in the later year."}
      - {name: to_people, data_type: double, description: "Its people, if known, in the later year."}
      - {name: to_burden_draws_id, data_type: bigint, description: "Where its burden's draws are kept in the later year."}
      - {name: to_attributable_draws_id, data_type: bigint, description: "Where its attributable burden's draws are kept in the later year."}
      - {name: total_keys, data_type: "varchar[]", description: "The places, at or above its own, whose totals are compared between these years."}
      - {name: is_comparable, data_type: boolean, description: "Whether both years have the cell, with a PAF for the same risks."}
      - {name: from_all_people, data_type: double, description: "All the people of the place in the earlier year."}
      - {name: to_all_people, data_type: double, description: "The same in the later year."}
      - {name: who, data_type: varchar, description: "The sex and ages that those two cover."}
      - {name: has_people, data_type: boolean, description: "Whether the population allows the change to be split."}

  - name: int_change_effects
    description: >
      One row per total, risk or group of risks, and pair of years in which all its cells are
      comparable. Never sum rows.
    columns:
      - {name: change_id, data_type: bigint, description: "The row's number."}
      - {name: summed_quantity_id, data_type: bigint, description: '{{ doc("summed_quantity_id") }}'}
      - {name: from_total_id, data_type: bigint, description: "The total in the earlier year."}
      - {name: to_total_id, data_type: bigint, description: "The total in the later year."}
      - {name: pair_ids, data_type: "bigint[]", description: "Its rows of int_compared_cells."}
      - {name: change, data_type: double, description: "The later attributable burden less the earlier."}
      - {name: due_to_population, data_type: double, description: "The part due to the number of people in the place."}
      - {name: due_to_ageing, data_type: double, description: "The part due to their mix of ages and sexes."}
      - {name: due_to_exposure, data_type: double, description: "The part due to exposure, which is all that moves the PAF."}
      - {name: due_to_other, data_type: double, description: "The part due to the rate that there would be without the risk."}
