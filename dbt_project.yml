name: riskburden
version: 0.6.1
profile: riskburden
require-dbt-version: [">=1.11.0", "<2.0.0"]

model-paths: [models, python_models]
# seeds/example and seeds/usa are input folders: they go through the same reader as a user's files.
seed-paths: [seeds/reference, seeds/library]

flags:
  send_anonymous_usage_stats: false
  # With --select, a test runs only if every table that it reads is selected or upstream.
  indirect_selection: buildable
  # Logging every statement takes a tenth of a small build. The SQL is in target/ all the same.
  log_level_file: info

vars:
  # Every subject, in the order in which data flows. docs/contributing.md explains each key.
  _subjects:
    staging:
      shards:
        staged: [stg_row_faults, stg_shared_deaths, stg_stated_rows, stg_input_rows]
        unstored: [stg_shared_deaths, stg_burden, stg_population, stg_counts, stg_exposure]

    coding:
      needs: code_block is not null
      marts:
        death_coding: [location]

    library:
      needs: is_library
      findings: [int_findings_library]
      shards:
        findings: [int_findings_library]

    microdata:
      # The later guideline comes with a warning for results that are tabulated already.
      needs: input in ('measurements', 'births') or haemoglobin_guideline = 'who_2024'
      checks: [int_findings_microdata]
      marts:
        child_z_score: [location]
        survey_exclusion: [location]

    adults:
      needs: input = 'adults'
      row_keys: [survey, used_as]
      marts:
        adult_estimate: [location, risk]

    demography:
      needs: >-
        input in ('population', 'population_forecast', 'livebirths', 'covariates', 'surveys',
        'measurements', 'births') or forecast_year is not null
      checks: [int_findings_demography_errors]
      findings: [int_findings_sdi, int_findings_demography]
      marts:
        sdi_estimate: [location]
        demographic_estimate: [location]

    evidence:
      needs: input = 'studies'
      checks: [int_findings_evidence_fits]
      findings: [int_findings_evidence]
      marts:
        evidence_score: [cause, risk]
        evidence_study: []
        evidence_covariate: []
        risk_curve: []

    surveys:
      # Nutrition and forecasts read its indicators, so it also runs whenever they do.
      needs: >-
        input in ('surveys', 'measurements', 'births', 'covariates', 'indicators',
        'indicator_covariates', 'indicator_weights', 'birth_risks', 'growth_interactions',
        'targets') or adjust_growth_risks
      row_keys: [indicator_key, covariate_key]
      checks: [int_findings_survey_errors, int_findings_survey_fits]
      findings: [int_findings_surveys, int_findings_estimates]
      marts:
        exposure_estimate: [location]
        exposure_category: [location, risk]
        exposure_parameter: []
        survey_estimate: [location]

    nutrition:
      needs: >-
        input in ('surveys', 'measurements', 'births', 'birth_risks', 'growth_interactions')
        or adjust_growth_risks
      checks: [int_findings_growth_risks, int_findings_birth_risks]
      findings: [int_findings_nutrition_risks, int_findings_separate_risks]
      marts:
        nutrition_relative_risk: [location, cause, risk]
        birth_bin: [location]
        birth_paf: [location, risk]
        birth_attributable_burden: [location, cause, risk]
      shards:
        pooled: [int_birth_results, int_risk_bands]
        findings: [int_findings_separate_risks]
        gathered: [birth_attributable_burden]

    risk_inputs:
      shards:
        pooled: [int_risk_inputs]

    forecasts:
      needs: input in ('surveys', 'measurements', 'births', 'targets')
      row_keys: [target_set, target_year]
      findings:
        - int_findings_forecast_inputs
        - int_findings_forecasts
        - int_findings_targets
        - int_findings_target_counts
      marts:
        expected_prevalence: [location]
        rate_of_change: [location]
        prevalence_forecast: [location]
        sev_forecast: [location]
        forecast_error: []
        target_progress: [location]
        targets_met: [location]

    uncertainty:
      findings: [int_findings_uncertainty]
      shards:
        pooled: [int_streams]
        unstored: [int_uncertain_values]
        by_row: [int_uncertain_values, int_risk_values]

    raw_counts:
      needs: input in ('cause_deaths', 'sequela_prevalence', 'life_table', 'disability_weights')
      row_keys: [sequela_key, among, exact_age]
      checks: [int_findings_raw_counts, int_findings_sequela_groups]
      marts:
        burden_estimate: [location, cause]
      shards:
        pooled: [int_sequela_places, int_sequela_groups]
        gathered: [burden_estimate]

    absolute_risk:
      needs: input = 'absolute_risk'
      checks: [int_findings_absolute_risk]

    burden:
      checks: [int_findings_counts, int_findings_dalys, int_findings_overlaps]
      findings: [int_findings_cells, int_findings_clipping]
      shards:
        unstored: [int_stated_counts]
        pooled: [int_rollup_paths]
        summaries: [int_counts, int_unusable_counts, int_burden_cells]
        findings:
          [int_findings_counts, int_findings_dalys, int_findings_overlaps, int_findings_cells]
        handed_on: [int_clipped_remainders]
        gathered: [int_clipped_remainders]

    groups:
      needs: input in ('cause_groups', 'location_groups')
      # Quoted, because SQL has group and grouping among its own words.
      row_keys: ['"grouping_key"', '"group_key"']
      findings: [int_findings_group_totals]
      shards:
        pooled: [int_groups]

    matching:
      checks:
        - int_findings_names
        - int_findings_pairs
        - int_findings_groups
        - int_findings_matching
        - int_findings_gaps
      findings: [int_findings_unused]
      marts:
        pair_coverage: []
      shards:
        pooled: [int_causes_at_risk]
        summaries: [int_cells, int_candidates, int_cell_parts, int_matches]
        findings: [int_findings_matching]

    attribution:
      checks:
        - int_findings_shares
        - int_findings_categories
        - int_findings_mixed
        - int_findings_calculation_errors
      findings:
        - int_findings_curves
        - int_findings_spreads
        - int_findings_directions
        - int_findings_pafs
        - int_findings_units
      marts:
        paf: [location, cause, risk]
        relative_risk_used: []
      shards:
        pooled: [int_risk_settings, int_common_references]
        summaries:
          - int_paf_calculations
          - int_calculation_categories
          - int_categorical_pafs
          - int_continuous_pafs
        findings: [int_findings_shares, int_findings_calculation_errors, int_findings_pafs]
        repeated: [int_continuous_inputs]
        handed_on: [int_paf_intervals]
        gathered: [paf]
        faults_in_draws: {int_findings_calculation_errors: "true"}

    policy:
      needs: input in ('scenarios', 'mediation') or scenario_key is not null
      row_keys: [scenario_key, change, to_category_key, mediator_key]
      checks: [int_findings_scenario_errors, int_findings_mediation]
      findings: [int_findings_scenarios, int_findings_scenario_sizes, int_findings_mediated]
      marts:
        scenario_impact: [location, cause, risk]
      shards:
        pooled: [int_scenario_risks]
        summaries:
          - int_mediation
          - int_cell_mediators
          - int_cell_calculations
          - int_scenario_reach
          - int_scenario_cell_parts
          - int_counterfactuals
          - int_counterfactual_calculations
          - int_counterfactual_categories
          - int_counterfactual_moves
          - int_counterfactual_continuous_pafs
          - int_counterfactual_pafs
        findings: [int_findings_mediated]
        gathered: [scenario_impact]
        # Its other errors are about the whole study, and mean nothing in one shard.
        faults_in_draws: {int_findings_scenario_errors: code = 'scenario_unusable'}

    aggregation:
      findings: [int_findings_totals, int_findings_coverage, int_findings_rates]
      keeps: keep_draws and (is_standardised or is_always_reported)
      marts:
        attributable_burden: [location, cause, risk]
        aggregated_paf: [location, cause, risk]
        attributable_share: [location, cause, risk]
        total_draw: []
      shards:
        pooled: [int_levels]
        handed_on: [int_draw_sums]
        summaries: [int_series, int_summed_quantities]
        findings: [int_findings_totals, int_findings_coverage, int_findings_rates]
        gathered:
          [attributable_burden, aggregated_paf, attributable_share, total_draw, int_kept_draws]

    exposure_values:
      findings: [int_findings_sevs]
      marts:
        summary_exposure_value: [location, risk]
      shards:
        pooled: [int_prevalence_shares, int_sev_methods, int_sev_levels]
        summaries: [int_sev_terms, int_sev_means, int_standardised_sevs]
        handed_on: [int_stratum_sevs]
        gathered: [summary_exposure_value]

    life_tables:
      needs: asks_life_tables
      keeps: >-
        asks_life_tables and measure = 'deaths' and age_level = 1 and not is_population_remainder
        and (is_all_deaths or (kind != 'scenario' and age_end > 30 and age_start < 70))
      findings: [int_findings_life_tables]
      marts:
        life_expectancy: [location]
        life_expectancy_gain: []
        premature_mortality: [location, cause]
      shards:
        findings: [int_findings_life_tables]
        gathered: [life_expectancy, life_expectancy_gain, premature_mortality]

    inequality:
      needs: asks_inequality
      keeps: is_ranked and kind = 'mean' and not is_population_remainder
      findings: [int_findings_inequality]
      marts:
        inequality: [cause, risk]
      shards:
        summaries: [int_inequality_terms]
        gathered: [inequality]

    projection:
      # Its findings also speak of lags, costs and unit values that have no timing.
      needs: input in ('scenario_timing', 'lags', 'costs', 'unit_values')
      keeps: >-
        asks_projection and is_cell and measure not in ('ylls', 'dalys')
        and (kind = 'burden' or scenario_key in timed_scenarios)
      row_keys: [years]
      checks: [int_findings_timing_errors]
      findings: [int_findings_projection]
      marts:
        projected_impact: [location]

    money:
      needs: asks_projection
      row_keys: [value_kind]
      marts:
        scenario_value: [location]

    change:
      needs: asks_change
      keeps: asks_change and is_cell and kind in ('burden', 'mean')
      findings: [int_findings_change]
      marts:
        burden_change: [location, cause, risk]

  # Large steps that neither a command nor a test of the marts reads: see working_tables.sql.
  _working_steps:
    # Nothing reads these after int_results_gate.
    early: >-
      stg_burden stg_counts int_count_series int_daly_terms int_daly_parts int_cell_counts
      int_candidates int_continuous_inputs int_continuous_pafs int_categorical_paf_draws
      int_calculation_summaries int_counterfactual_moves int_counterfactual_categories
      int_counterfactual_inputs int_counterfactual_pafs int_counterfactual_continuous_pafs
      int_counterfactual_draws int_scenario_part_impacts int_cell_fractions int_group_members
      int_share_inputs int_joint_pafs int_draw_terms int_sev_causes int_sev_terms int_sev_means
      int_stratum_sevs
    working: >-
      int_paf_intervals int_attributable_totals int_draw_sums int_sev_totals

models:
  riskburden:
    # Views keep the catalog's name and break when the warehouse file is renamed.
    +materialized: step
    +schema: intermediate
    staging:
      +schema: staging
      stg_input_records:
        +post-hook: "{{ riskburden.limit_memory('(select count(*) from ' ~ this ~ ')') }}"
      stg_stated_rows: {+meta: {is_sparse: true}}
      stg_input_rows:
        +meta: {is_sparse: true}
        +post-hook:
          - "{{ riskburden.place_working_tables() }}"
          - "{{ riskburden.find_idle_steps() }}"
    microdata:
      marts: &marts
        +materialized: mart
        # They move to the target's own schema together, once the build is complete.
        +schema: pending
        +contract: {enforced: true}
    coding: {marts: *marts}
    adults: {marts: *marts}
    demography: {marts: *marts}
    evidence:
      marts: *marts
      # `dbt build --exclude tag:fit` keeps these from the last build.
      int_evidence_fits: {+tags: fit}
    surveys:
      marts: *marts
      int_indicator_fits: {+tags: fit}
    nutrition: {marts: *marts}
    forecasts: {marts: *marts}
    raw_counts: {marts: *marts}
    matching: {marts: *marts}
    attribution:
      marts: *marts
    policy:
      marts: *marts
    aggregation:
      marts: *marts
      int_total_terms: &view {+meta: {is_view: true}}
      int_rates: *view
      int_aggregated_pafs: *view
      int_kept_totals: &kept
        +meta: &asked
          needs: asks_life_tables or asks_projection or asks_change or asks_inequality or keep_draws
      int_kept_draws:
        +meta: {<<: *asked, is_view: true}
      int_all_death_totals: *kept
    exposure_values: {marts: *marts}
    life_tables: {marts: *marts}
    inequality: {marts: *marts}
    projection: {marts: *marts}
    money: {marts: *marts}
    change: {marts: *marts}
    results:
      marts: *marts
      int_findings:
        +post-hook:
          - "{{ riskburden.stop_on_warnings() }}"
          - "{{ riskburden.empty_idle_marts() }}"
      int_results_gate:
        +post-hook: "{{ riskburden.discard_early_tables() }}"

seeds:
  riskburden:
    +schema: staging
    # The fast way reads the absolute path in a saved parse, which is stale once the folder moves.
    +fast: false
    # A warehouse of an earlier release may hold a seed with other columns.
    +full_refresh: true

on-run-start:
  - "{{ riskburden.limit_resources() }}"
  - "{{ riskburden.mark_started() }}"
  - "{{ riskburden.forget_shards() }}"
  - "{{ riskburden.recall_idle_steps() }}"
  - "{{ riskburden.recall_working_tables() }}"

on-run-end:
  - "{{ riskburden.mark_finished(results) }}"
  - "{{ riskburden.put_results_in_place(results) }}"
  - "{{ riskburden.print_closing_words(results) }}"
