models:
  - name: int_risk_inputs
    description: >
      One row per row of exposure, relative_risk, tmrel, direct_paf, ensemble_weights or scenarios,
      and per one that is fitted, estimated, built in or borrowed.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: beside_set_id, description: "For a category beside a measured exposure or its curve, the set of its stratum. Its set_id is then null."}
      - {name: set_id, description: '{{ doc("set_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: scenario, description: "The name of the row's scenario; null for today."}
      - {name: change, description: "What the scenario does: exposure, scale, shift, floor, cap or move."}
      - {name: moves_a_share, description: "Whether a move's amount is a share of its category, not of everyone."}
      - {name: to_category_key, description: "The key of the category that people join."}
      - {name: to_category, description: "The category that people join."}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: is_case_share, description: "Whether the shares are of cases, not of people."}
      - {name: mediator_key, description: "The key of the risk that this one acts through."}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: level, description: '{{ doc("level") }}'}
      - {name: increment, description: '{{ doc("increment") }}'}
      - {name: shape, description: '{{ doc("shape") }}'}
      - {name: family, description: '{{ doc("family") }}'}
      - {name: distribution, description: "The distribution as stated."}
      - {name: sd, description: '{{ doc("sd") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: lower, description: "The lower bound."}
      - {name: upper, description: "The upper bound."}
      - {name: se, description: "The standard error; for a fitted point, signed as its shape is."}
      - {name: given_draws, description: "The user's own draws."}
      - {name: conservative_rr, description: "The BPRF, or 1 for a pair with one star or none; null if not fitted."}
      - {name: is_fitted, description: "Whether the relative risk was fitted to studies."}
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: library_cause_key, description: '{{ doc("library_cause_key") }}'}
      - {name: is_absolute, description: "Whether the relative risk stands for an absolute one; see the macro baseline_share."}
      - {name: is_share, description: "Whether the value is a prevalence."}

  - name: int_risk_loans
    config:
      meta: {needs: "input = 'mediation'"}
    description: >
      Which of a mediator's relative risks a risk borrows, and for which cause.
    columns:
      - {name: mediation_row_id, data_type: bigint, description: "The row of mediation that asks for the loan."}
      - {name: lent_row_id, data_type: bigint, description: "The mediator's row of relative_risk."}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: is_contested, data_type: boolean, description: "Whether it would displace a row for a nearer cause in some strata."}

  - name: int_borrowed_risks
    config:
      meta: {needs: "input = 'mediation'"}
    description: >
      The relative risks that a risk takes from the mediator it acts through.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: mediator_key, data_type: varchar, description: "The key of the risk that this one acts through."}
      - {name: mediation_row_id, data_type: bigint, description: "The row of mediation that asks for the loan."}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: lent_cause_key, data_type: varchar, description: "The cause of the mediator's row: this one, or one above it."}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: double, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind") }}'}
      - {name: increment, data_type: double, description: '{{ doc("increment") }}'}
      - {name: shape, data_type: varchar, description: '{{ doc("shape") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: lower, data_type: double, description: "The lower bound."}
      - {name: upper, data_type: double, description: "The upper bound."}
      - {name: se, data_type: double, description: "The standard error."}
      - {name: given_draws, data_type: 'float[]', description: "The user's own draws."}
