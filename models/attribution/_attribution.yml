models:
  - name: int_risk_settings
    description: >
      One row per risk: its settings, with defaults and the inferred direction.
    columns:
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: direction, description: '{{ doc("direction") }}'}
      - {name: is_direction_inferred, description: "Whether risks leaves the direction out."}
      - {name: disagreement, description: "Two rows that point different ways, if the direction cannot be inferred."}
      - {name: cap, description: "The exposure past which risk stops changing."}
      - {name: exposure_min, description: '{{ doc("exposure_min") }}'}
      - {name: exposure_max, description: '{{ doc("exposure_max") }}'}
      - {name: tails, description: '{{ doc("tails") }}'}
      - {name: interpolation, description: '{{ doc("interpolation") }}'}
      - {name: sd_scale, description: '{{ doc("sd_scale") }}'}
      - {name: sev_level, description: "The exposure that counts as highest risk."}
      - {name: sev_method, description: "relative_risk or prevalence, if the SEV's method is set."}

  - name: int_paf_calculations
    description: >
      One row per calculation: a distinct combination of input sets, computed once however many cells it
      serves.
    columns:
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: method, description: "direct, categorical or continuous."}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: is_drawn, description: '{{ doc("is_drawn") }}'}
      - {name: keeps_mean_rr, description: '{{ doc("keeps_mean_rr") }}'}
      - {name: is_fitted, description: "Whether the relative risk was fitted to studies."}
      - {name: is_absolute, description: "Whether the relative risk stands for an absolute one; see the macro baseline_share."}
      - {name: is_case_share, description: "Whether the shares are of cases, not of people."}
      - {name: direct_set_id, description: "The direct_paf set, if one applies."}
      - {name: exposure_set_ids, description: "The exposure sets, most specific first."}
      - {name: rr_set_ids, description: "The relative risk sets, most specific first."}
      - {name: exposure_set_id, description: "The most specific exposure set."}
      - {name: rr_set_id, description: "The most specific relative risk set."}
      - {name: tmrel_set_id, description: "The TMREL set, if one applies."}
      - {name: weights_set_id, description: "The ensemble weights, if the exposure needs them."}
      - {name: direction, description: '{{ doc("direction") }}'}
      - {name: lower_cap, description: "The exposure below which risk stops changing."}
      - {name: upper_cap, description: "The exposure above which risk stops changing."}
      - {name: exposure_min, description: '{{ doc("exposure_min") }}'}
      - {name: exposure_max, description: '{{ doc("exposure_max") }}'}
      - {name: tails, description: '{{ doc("tails") }}'}
      - {name: interpolation, description: '{{ doc("interpolation") }}'}
      - {name: sd_scale, description: '{{ doc("sd_scale") }}'}
      - {name: problem, description: "The code of the fault that prevents a PAF, if any."}

  - name: int_calculation_categories
    description: >
      One row per categorical calculation and category.
    columns:
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
      - {name: is_case_share, description: "Whether the shares are of cases, not of people."}
      - {name: is_drawn, description: '{{ doc("is_drawn") }}'}
      - {name: keeps_mean_rr, description: '{{ doc("keeps_mean_rr") }}'}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: exposure_row_id, description: "The exposure row for the category, if any."}
      - {name: rr_row_id, description: "The relative risk row for the category, if any."}
      - {name: tmrel_row_id, description: "The TMREL row, if it names this category."}
      - {name: prevalence, description: "The category's share of people, as stated."}
      - {name: rr, description: "The category's relative risk."}

  - name: int_continuous_inputs
    description: >
      One row per input row that a continuous calculation needs.
    columns:
      - {name: set_id, description: '{{ doc("set_id") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: level, description: '{{ doc("level") }}'}
      - {name: increment, description: '{{ doc("increment") }}'}
      - {name: shape, description: '{{ doc("shape") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: sd, description: '{{ doc("sd") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: value_draws, description: '{{ doc("draws_of") }}'}
      - {name: conservative_value, description: "The value with a fitted relative risk at its BPRF."}
      - {name: reference_level, description: '{{ doc("reference_level") }}'}
      - {name: category_key, description: "For a category that stands beside the set, its key."}

  - name: int_categories_beside
    description: >
      One row per measured exposure or curve, and category that stands beside it.
    columns:
      - {name: set_id, description: '{{ doc("set_id") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: covers_set, description: "Whether the category's stratum holds all of the set's."}

  - name: int_cell_calculations
    description: >
      One row per cell, risk, endpoint and calculation, with the calculation's weight in the cell.
    columns:
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
      - {name: is_by_population, description: "Whether the weights are people rather than years of age."}
      - {name: weight, description: "The people, or years of age, that the calculation stands for."}
      - {name: is_mixed, description: "Whether the cell has more than one calculation."}
      - {name: mix_id, description: "The cell, risk and endpoint, as one number."}

  - name: int_cell_pafs
    description: >
      One row per cell, most detailed risk and endpoint that has a PAF.
    columns:
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: paf_draws, description: '{{ doc("draws_of") }}'}

  - name: int_conservative_pafs
    config:
      meta: {needs: "input = 'studies'"}
    description: >
      As int_cell_pafs, for fitted pairs, at their BPRF and without draws.
    columns:
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: paf, data_type: double, description: '{{ doc("paf") }}'}

  - name: int_direct_pafs
    description: >
      One row per calculation whose PAF is given.
    columns:
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: paf, data_type: double, description: '{{ doc("paf") }}'}
      - {name: paf_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: mean_rr, data_type: integer, description: "The mean relative risk under the present exposure."}

  - name: int_own_pafs
    description: >
      One row per PAF whose interval this build works out.
    columns:
      - {name: draws_id, description: '{{ doc("draws_id") }}'}

  - name: int_categorical_pafs
    description: >
      One row per calculation whose exposure is in categories, with its central PAF.
    columns:
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: mean_rr, description: "The mean relative risk under the present exposure."}

  - name: int_unanchored_calculations
    config:
      meta: {needs: "kind = 'curve' or input = 'studies'"}
    description: >
      One row per calculation with a curve and no TMREL.
    columns:
      - {name: calculation_id, data_type: bigint, description: '{{ doc("calculation_id") }}'}
      - {name: outcome, data_type: varchar, description: "The curve's cause and endpoint."}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: burden, data_type: double, description: "The burden that the calculation serves."}
      - {name: weighed_by, data_type: varchar, description: "The measure of that burden."}
      - {name: is_some_unweighed, data_type: boolean, description: "Whether some of the risk's causes or places lack that measure."}
