models:
  - name: int_cell_mediators
    description: >
      Each risk's mediators that have a PAF in the same cell.
    columns:
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: mediator_key, data_type: varchar, description: "The key of the risk that this one acts through."}
      - {name: mediation_id, data_type: bigint, description: "Identifies the set of a risk's mediation factors; 0 for none."}

  - name: int_direct_shares
    description: >
      The share of a risk's excess that passes through none of its mediators.
    columns:
      - {name: mediation_id, data_type: bigint, description: "Identifies the set of a risk's mediation factors; 0 for none."}
      - {name: direct_share, data_type: double, description: "The product of 1 less each factor."}
      - {name: direct_share_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}

  - name: int_mediation
    description: >
      The mediation factors that hold for each cause of the cells.
    columns:
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: mediator_key, data_type: varchar, description: "The key of the risk that this one acts through."}
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: mediation_id, data_type: bigint, description: "Identifies the set of a risk's mediation factors; 0 for none."}

  - name: int_scenario_cell_parts
    description: >
      The parts of cells that a scenario treats alike, with the changes that reach each.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: new_exposure_id, data_type: bigint, description: "The set that gives the scenario's exposure here, if any."}
      - {name: new_scale_id, data_type: bigint, description: "The set that gives the scenario's scale here, if any."}
      - {name: new_shift_id, data_type: bigint, description: "The set that gives the scenario's shift here, if any."}
      - {name: new_floor_id, data_type: bigint, description: "The set that gives the scenario's floor here, if any."}
      - {name: new_cap_id, data_type: bigint, description: "The set that gives the scenario's cap here, if any."}
      - {name: new_move_id, data_type: bigint, description: "The set that gives the scenario's move here, if any."}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}

  - name: int_scenario_reach
    description: >
      Each cell part of a cell that has a PAF, beside each change of a scenario that reaches it.
    columns:
      - {name: set_id, data_type: bigint, description: "The scenario's set."}
      - {name: cell_part_id, data_type: bigint, description: "The cell part that it reaches."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: distance, data_type: integer, description: "How many levels above the cell's location the set is given."}
      - {name: is_direct, data_type: boolean, description: "Whether the PAF is given in direct_paf, and so cannot change."}

  - name: int_scenario_sets
    description: >
      One change of one scenario in one stratum.
    columns:
      - {name: set_id, data_type: bigint, description: '{{ doc("set_id") }}'}
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: scenario, data_type: varchar, description: "The name of the row's scenario; null for today."}
      - {name: change, data_type: varchar, description: "What the scenario does: exposure, scale, shift, floor, cap or move."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: risk, data_type: varchar, description: '{{ doc("risk") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind") }}'}
      - {name: is_ensemble, data_type: boolean, description: "Whether the exposure is an ensemble."}
      - {name: row_count, data_type: bigint, description: "How many rows the set has."}
      - {name: total, data_type: double, description: "The sum of the set's values, which for a rule is its amount."}
      - {name: is_certain, data_type: boolean, description: "Whether its rows state no uncertainty."}

  - name: int_counterfactual_categories
    description: >
      The categories of each categorical counterfactual, under its scenario's exposure.
    columns:
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: is_case_share, data_type: boolean, description: "Whether the shares are of cases, not of people."}
      - {name: is_drawn, data_type: boolean, description: '{{ doc("is_drawn") }}'}
      - {name: keeps_mean_rr, data_type: boolean, description: '{{ doc("keeps_mean_rr") }}'}
      - {name: category_key, data_type: varchar, description: '{{ doc("category_key") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: exposure_row_id, data_type: bigint, description: "The exposure row for the category, if any."}
      - {name: rr_row_id, data_type: bigint, description: "The relative risk row for the category, if any."}
      - {name: tmrel_row_id, data_type: bigint, description: "The TMREL row, if it names this category."}
      - {name: is_unknown, data_type: boolean, description: "Whether only the scenario has this category."}
      - {name: is_left_out, data_type: boolean, description: "Whether the scenario omits this category, though it has people and an effect."}

  - name: int_counterfactual_inputs
    description: >
      The input rows of the continuous counterfactuals, with mediated excess risk taken off.
    columns:
      - {name: set_id, data_type: bigint, description: '{{ doc("set_id") }}'}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: level, data_type: double, description: '{{ doc("level") }}'}
      - {name: increment, data_type: double, description: '{{ doc("increment") }}'}
      - {name: shape, data_type: varchar, description: '{{ doc("shape") }}'}
      - {name: family, data_type: varchar, description: '{{ doc("family") }}'}
      - {name: sd, data_type: double, description: '{{ doc("sd") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: value_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: reference_level, data_type: double, description: '{{ doc("reference_level") }}'}
      - {name: category_key, data_type: varchar, description: "For a category that stands beside the set, its key."}

  - name: int_counterfactual_calculations
    description: >
      How much of each cell each counterfactual serves.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: is_unmediated, data_type: boolean, description: "Whether the mediated excess risk is taken off."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: is_by_population, data_type: boolean, description: "Whether the weights are people rather than years of age."}
      - {name: weight, data_type: double, description: "The people, or years of age, that the calculation stands for."}
      - {name: is_mixed, data_type: boolean, description: "Whether the cell has more than one calculation."}
      - {name: mix_id, data_type: bigint, description: "The cell, risk and endpoint, as one number."}

  - name: int_counterfactual_moves
    description: >
      Each move between categories, and what it does to the mean relative risk.
    columns:
      - {name: counterfactual_id, data_type: bigint, description: "Identifies the counterfactual."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: risk, data_type: varchar, description: '{{ doc("risk") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: to_category, data_type: varchar, description: "The category that people join."}
      - {name: is_from_unknown, data_type: boolean, description: "Whether the category that people leave is unknown."}
      - {name: is_to_unknown, data_type: boolean, description: "Whether the category that they join is unknown."}
      - {name: has_rest, data_type: boolean, description: "Whether exposure leaves some people unlisted."}
      - {name: moves_a_share, data_type: boolean, description: "Whether the amount is a share of the category, not of all people."}
      - {name: amount_row_id, data_type: bigint, description: "The scenario's row."}
      - {name: leaving_row_id, data_type: bigint, description: "The exposure row of the category that people leave, if any."}
      - {name: old_rr_row_id, data_type: bigint, description: "That category's relative risk row, if any."}
      - {name: new_rr_row_id, data_type: bigint, description: "That of the category that they join, if any."}
      - {name: available, data_type: double, description: "The share of people in the category."}
      - {name: amount_in_all, data_type: double, description: "The share of people that all moves take from the category."}
      - {name: rr_change, data_type: double, description: "What the move adds to the mean relative risk."}

  - name: int_counterfactual_cell_pafs
    description: >
      Each cell's impact fraction under a scenario, and its PAF without mediated risk.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: is_unmediated, data_type: boolean, description: "Whether the mediated excess risk is taken off."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: paf, data_type: double, description: "The impact fraction or, with no scenario, the unmediated PAF."}
      - {name: paf_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}

  - name: int_counterfactual_cell_parts
    description: >
      The parts of cells that need a counterfactual of their calculation.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: new_exposure_id, data_type: bigint, description: "The set that gives the scenario's exposure here, if any."}
      - {name: new_scale_id, data_type: bigint, description: "The set that gives the scenario's scale here, if any."}
      - {name: new_shift_id, data_type: bigint, description: "The set that gives the scenario's shift here, if any."}
      - {name: new_floor_id, data_type: bigint, description: "The set that gives the scenario's floor here, if any."}
      - {name: new_cap_id, data_type: bigint, description: "The set that gives the scenario's cap here, if any."}
      - {name: new_move_id, data_type: bigint, description: "The set that gives the scenario's move here, if any."}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: mediation_id, data_type: bigint, description: "Identifies the set of a risk's mediation factors; 0 for none."}

  - name: int_counterfactuals
    description: >
      Calculations as a scenario changes them, or without their mediated risk, or both.
    columns:
      - {name: counterfactual_id, data_type: bigint, description: "Identifies the counterfactual."}
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: mediation_id, data_type: bigint, description: "Identifies the set of a risk's mediation factors; 0 for none."}
      - {name: new_exposure_id, data_type: bigint, description: "The set that gives the scenario's exposure here, if any."}
      - {name: new_scale_id, data_type: bigint, description: "The set that gives the scenario's scale here, if any."}
      - {name: new_shift_id, data_type: bigint, description: "The set that gives the scenario's shift here, if any."}
      - {name: new_floor_id, data_type: bigint, description: "The set that gives the scenario's floor here, if any."}
      - {name: new_cap_id, data_type: bigint, description: "The set that gives the scenario's cap here, if any."}
      - {name: new_move_id, data_type: bigint, description: "The set that gives the scenario's move here, if any."}
      - {name: is_changed, data_type: boolean, description: "Whether a scenario changes the calculation."}
      - {name: scale, data_type: double, description: "What each exposure is multiplied by."}
      - {name: shift, data_type: double, description: "What is added to each exposure."}
      - {name: floor, data_type: double, description: "The least exposure under the scenario."}
      - {name: ceiling, data_type: double, description: "The greatest exposure under the scenario."}
      - {name: method, data_type: varchar, description: "direct, categorical or continuous."}
      - {name: exposure_set_id, data_type: bigint, description: "The most specific exposure set."}
      - {name: has_shrunk_inputs, data_type: boolean, description: "Whether the relative risks are shrunk as they are written, as in GBD."}
      - {name: is_shrunk_first, data_type: boolean, description: "Whether the mediated share comes off before the PAF is worked out."}
      - {name: direct_row_id, data_type: bigint, description: "The row that states the PAF, if it is direct."}
      - {name: rr_set_id, data_type: bigint, description: "The most specific relative risk set."}
      - {name: weights_set_id, data_type: bigint, description: "The ensemble weights, if the exposure needs them."}
      - {name: problem, data_type: varchar, description: "cycle or too_deep; null for a sound link."}
      - {name: integrated_id, data_type: bigint, description: "The first counterfactual with the same inputs, whose integral serves this one."}
      - {name: unchanged_id, data_type: bigint, description: "The same counterfactual with no change by a scenario."}

  - name: int_scenario_risks
    description: >
      One row per scenario and risk or group of risks that it changes.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: scenario, data_type: varchar, description: "The name of the row's scenario; null for today."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}

  - name: int_counterfactual_pafs
    description: >
      One row per counterfactual's impact fraction, and per unmediated counterfactual's PAF.
    columns:
      - {name: calculation_id, data_type: bigint, description: "The counterfactual."}
      - {name: is_impact, data_type: boolean, description: "Whether it is an impact fraction, rather than a PAF."}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: paf, data_type: double, description: '{{ doc("paf") }}'}
      - {name: mean_rr, data_type: double, description: "The mean relative risk under the present exposure."}
      - {name: keeps_mean_rr, data_type: boolean, description: '{{ doc("keeps_mean_rr") }}'}

  - name: int_scenario_part_impacts
    description: >
      The impact fraction of each risk in each part of a cell, where a scenario changes several risks
      and not all for the same people.
    columns:
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: is_unmediated, data_type: boolean, description: "Whether the mediated excess risk is taken off."}
      - {name: part, data_type: bigint, description: '{{ doc("part") }}'}
      - {name: part_share, data_type: double, description: '{{ doc("part_share") }}'}
      - {name: paf, data_type: double, description: "The impact fraction."}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
