models:
  - name: int_findings_names
    description: >
      One row per finding about names that match nothing.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_matching
    description: >
      One row per finding about how input sets meet cells.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_gaps
    description: >
      One row per finding about burden that a risk's inputs do not reach.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_groups
    description: >
      One row per finding about groups of risks and of causes.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_name_mentions
    description: >
      One row per location, cause or risk and the input that names it.
    columns:
      - {name: dimension, description: '{{ doc("dimension") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: name_key, description: "The key of the name."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: is_in_full_list, description: "Whether only IHME's hierarchy names it; null where no row does."}

  - name: int_findings_pairs
    description: >
      One row per finding about pairs of risk and cause that the burden lacks, or that give no PAF.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_findings_unused
    description: >
      One row per finding about rows that serve no cell, or lose to those of another file.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: int_pairs
    description: >
      One row per risk and cause that any input pairs.
    columns:
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: source, description: "The files or citations of its relative risks or PAFs."}
      - {name: has_effect, description: "Whether it has a relative risk or a PAF."}
      - {name: is_library, description: "Whether all of those come from the library."}
      - {name: first_age, description: "The lowest age of those."}
      - {name: last_age, description: "The age where the oldest of them stops."}
      - {name: sexes, description: "The sexes that they are for."}
      - {name: has_exposure, description: "Whether the risk has any exposure."}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: is_in_burden, description: "Whether any cell is of this cause, or of one under it."}
      - {name: is_reference, description: "Whether the risk comes from a file of many that the study has no exposure for."}
      - {name: meant_cause, description: "For a cause that the burden lacks, the burden's cause that holds it or may be it."}
      - {name: meant_cause_key, description: "The key of that cause."}
      - {name: is_part_of_meant, description: "Whether that cause holds it."}

  - name: int_pair_cells
    description: >
      One row per pair and cell of its cause, or of the cause that it may mean.
    columns:
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: state, description: "computed, not_meant, no_burden, no_exposure or no_relative_risk."}

  - name: int_pair_coverage
    description: >
      The rows of pair_coverage, ready before the gate.
    columns:
      - {name: location, description: '{{ doc("location") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: status, description: "Whether the pair was computed."}
      - {name: reason, description: "Why not."}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: burden, description: '{{ doc("burden") }}'}
      - {name: burden_at_stake, description: "The burden that gets no PAF."}
      - {name: source, description: "The files or citations of its relative risks or PAFs."}
      - {name: is_spare, description: "Whether it is a row of a reference file that the study has no use for."}

  - name: int_coverage_lines
    description: >
      One row per line of the table of coverage that a build prints.
    columns:
      - {name: position, description: "The line's place in the table."}
      - {name: line, description: "Its text."}
