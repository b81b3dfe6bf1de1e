models:
  - name: int_input_sets
    description: >
      One row per input set: the rows of one table that share a risk, cause, endpoint and stratum.
    columns:
      - {name: set_id, description: '{{ doc("set_id") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: is_ensemble, description: "Whether the exposure is an ensemble."}
      - {name: is_case_share, description: "Whether the shares are of cases, not of people."}
      - {name: is_fitted, description: "Whether the relative risk was fitted to studies."}
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: is_absolute, description: "Whether the relative risk stands for an absolute one; see the macro baseline_share."}
      - {name: category_keys, description: "The categories that the set names."}
      - {name: row_count, description: "How many rows the set has."}
      - {name: total, description: "The sum of the set's values."}
      - {name: fingerprint, description: "A hash of the central values, equal for sets that state the same."}

  - name: int_cells
    description: >
      One row per cell: those of the burden or, with no burden, the finest strata of each risk's
      inputs.
    columns:
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: is_age_remainder, description: '{{ doc("is_age_remainder") }}'}
      - {name: risk_key, description: "With no burden, the one risk that the cell is for."}

  - name: int_candidates
    description: >
      One row per cell, risk and input set that reaches any of the cell.
    columns:
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: set_id, description: '{{ doc("set_id") }}'}
      - {name: cause_distance, description: "The steps from the cell's cause up to the set's."}
      - {name: location_distance, description: "The steps from the cell's location up to the set's."}

  - name: int_cell_parts
    description: >
      One row per cell part: a cell cut at every age and sex where a risk's inputs change. Most cells
      are one cell part.
    columns:
      - {name: cell_part_id, description: "The cell part, as numbered in int_cell_parts."}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cell_part_count, description: "How many cell parts the cell has for this risk."}

  - name: int_causes_at_risk
    description: >
      One row per cause that has a PAF in some cell, of any year.
    columns:
      - {name: cause_key, description: '{{ doc("cause_key") }}'}

  - name: int_matches
    description: >
      One row per cell part and endpoint that has a relative risk or a direct PAF, with the sets that
      win there.
    columns:
      - {name: cell_part_id, description: "The cell part, as numbered in int_cell_parts."}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: direct_set_id, description: "The direct_paf set, if one applies."}
      - {name: rr_set_ids, description: "The relative risk sets, most specific first."}
      - {name: exposure_set_ids, description: "The exposure sets, most specific first."}
      - {name: tmrel_set_id, description: "The TMREL set, if one applies."}
      - {name: weights_set_id, description: "The ensemble weights, if the exposure needs them."}
      - {name: fingerprint, description: "A hash of the central values, equal for sets that state the same."}
      - {name: is_override, description: "Whether a direct PAF displaces one that could be computed."}
      - {name: calculation_id, description: '{{ doc("calculation_id") }}'}
