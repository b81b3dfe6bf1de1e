models:
  - name: stg_settings
    description: >
      One row: the vars, checked.
    columns:
      - {name: inputs, description: "The input folder."}
      - {name: is_example, description: "Whether the var inputs is absent."}
      - {name: example, description: "simulated or usa; null where the var inputs is given."}
      - {name: library, description: "Whether the built-in library is on."}
      - {name: redistribute, description: "The var redistribute."}
      - {name: asked_draws, description: "The var draws."}
      - {name: draws, description: "The number of draws."}
      - {name: seed, description: "The seed."}
      - {name: evidence_conventions, description: "corrected or bopforge."}
      - {name: min_stars, description: "The fewest stars of a pair that is attributed."}
      - {name: builtin_relative_risks, description: "The var builtin_relative_risks."}
      - {name: adjust_growth_risks, description: "The var adjust_growth_risks."}
      - {name: extremely_preterm_share, description: "The var extremely_preterm_share."}
      - {name: age_correlation, description: "The var age_correlation."}
      - {name: sex_correlation, description: "The var sex_correlation."}
      - {name: location_correlation, description: "The var location_correlation."}
      - {name: year_correlation, description: "The var year_correlation."}
      - {name: first_year, description: "The var first_year, or null."}
      - {name: last_year, description: "The var last_year, or null."}
      - {name: change_since, description: "The var change_since."}
      - {name: forecast_year, description: "The var forecast_year, or null."}
      - {name: version, description: "The version of this dbt project."}
      - {name: fail_on_warnings, description: "The var fail_on_warnings."}
      - {name: mediation_rule, description: "consistent or gbd."}
      - {name: haemoglobin_guideline, description: "who_2011 or who_2024."}
      - {name: is_guideline_chosen, description: "Whether the var haemoglobin_guideline is set."}
      - {name: life_tables, description: "auto, true or false."}
      - {name: burden_change, description: "auto, true or false."}
      - {name: keep_draws, description: "The var keep_draws."}
      - {name: discount_rate, description: "The var discount_rate."}
      - {name: cost_per_daly_threshold, description: "The var cost_per_daly_threshold, or null."}

  - name: stg_questions
    description: >
      One row: which questions beyond attribution the study asks.
    columns:
      - {name: has_population, description: "Whether it has a population, in any year."}
      - {name: allows_life_tables, description: "Whether it has deaths and a population."}
      - {name: has_several_years, description: "Whether it has burden for two years or more."}
      - {name: allows_change, description: "Whether it has burden for two years, and a population."}
      - {name: asks_life_tables, description: "Whether life tables are built."}
      - {name: asks_change, description: "Whether the change between years is split."}
      - {name: asks_projection, description: "Whether a scenario is followed over time."}
      - {name: timed_scenarios, description: "The keys of the scenarios that are followed over time."}
      - {name: asks_inequality, description: "Whether places are grouped."}

  - name: stg_findings
    description: >
      One row per finding about the files, or about rows that contradict each other within a table.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: stg_gate
    description: >
      One row. Fails if the folder or its mapping cannot be used at all, which stops the build.
    columns:
      - {name: is_passed, description: "True; on errors the model fails instead."}

  - name: stg_names
    description: >
      One row per location, cause and risk that any input names. Each dimension has one root.
    columns:
      - {name: dimension, description: '{{ doc("dimension") }}'}
      - {name: name_key, description: "The name in the form used for matching."}
      - {name: name, description: "The spelling that the marts use."}
      - {name: parent_key, description: "The parent's name in the form used for matching."}

  - name: stg_ancestors
    description: >
      One row per name and ancestor, itself included.
    columns:
      - {name: dimension, description: '{{ doc("dimension") }}'}
      - {name: name_key, description: "The name in the form used for matching."}
      - {name: ancestor_key, description: "The name_key of an ancestor."}
      - {name: distance, description: "The steps up the hierarchy; 0 for itself."}

  - name: stg_age_bands
    description: >
      One row per age band of the burden, of the raw counts or of age_groups.
    columns:
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: is_always_reported, description: "Whether it is All ages or one of age_groups."}

  - name: stg_counts
    description: >
      One row per row of burden, population or the standard population. Totals stand beside their
      parts.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: stg_findings_counts
    description: >
      One row per finding about rates, and about the year and population that a burden implies.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: row_ids, description: '{{ doc("row_ids") }}'}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: stg_input_rows
    config:
      meta: {has_every_input_column: true}
    description: >
      One row per input row that is used, with rates turned into counts. A row has the columns of
      its own table; its quantity (rr, paf, mean and so on) is in value.
    columns:
      - {name: input, description: '{{ doc("input") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: measure_key, description: "The measure in the form used for matching."}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: share_of, description: "cases, if the share is of cases."}
      - {name: covariates, description: "A study row's bias covariates, as JSON."}
      - {name: settings, description: "The settings of a study row's pair, as JSON."}
      - {name: is_download, description: '{{ doc("is_download") }}'}
      - {name: given_draws, description: "The user's own draws."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}
      - {name: is_gbd_cause, description: '{{ doc("is_gbd_cause") }}'}
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: library_cause_key, description: '{{ doc("library_cause_key") }}'}
      - {name: code_block, description: '{{ doc("code_block") }}'}
      - {name: drawn_with, description: "What a row that serves a subgroup in several places shares with its copies."}
      - {name: is_whole_register, description: "Whether it is one of deaths by code that have every chapter."}
      - {name: measured_share, description: '{{ doc("measured_share") }}'}

  - name: stg_links
    description: >
      One row per location, cause or risk that has a parent. A user's own row wins over IHME's.
    columns:
      - {name: input, description: '{{ doc("input") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: name, description: "The name as its row spells it."}
      - {name: name_key, description: "The name in the form used for matching."}
      - {name: parent, description: "The parent's name."}
      - {name: parent_key, description: "The parent's name in the form used for matching."}
      - {name: problem, description: "cycle or too_deep; null for a sound link."}

  - name: stg_row_faults
    description: >
      One row per finding about rows that repeat or contradict each other within a table. Those rows
      go no further.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: "What was found; null past the first 20 duplicates of a file."}
      - {name: row_ids, description: "The rows that are left out."}
      - {name: calculation_ids, description: '{{ doc("calculation_ids") }}'}
      - {name: cell_ids, description: '{{ doc("cell_ids") }}'}

  - name: stg_implied
    description: >
      One row per table of burden or population, with any year or place that the other inputs imply.
    columns:
      - {name: input, description: '{{ doc("input") }}'}
      - {name: implied_year, description: "The year of all its rows, if it states none."}
      - {name: location_key, description: "The place of all its rows, if it states none."}
      - {name: free_row_id, description: "A number above those of all the rows that were read."}

  - name: stg_measures
    description: >
      One row per measure and year of the burden.
    columns:
      - {name: year, description: '{{ doc("year") }}'}
      - {name: measure_key, description: "The measure in the form used for matching."}
      - {name: spelling, description: "The measure as its first row in any year spells it."}

  - name: stg_stated_rows
    config:
      meta: {has_every_input_column: true}
    description: >
      One row per sound input row, with any year or place that the others imply, and one per
      population that the burden implies. Rates are not counts yet.
    columns:
      - {name: input, description: '{{ doc("input") }}'}
      - {name: file, description: "The file's path inside the input folder."}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: measure_key, description: "The measure in the form used for matching."}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: share_of, description: "cases, if the share is of cases."}
      - {name: covariates, description: "A study row's bias covariates, as JSON."}
      - {name: settings, description: "The settings of a study row's pair, as JSON."}
      - {name: is_download, description: '{{ doc("is_download") }}'}
      - {name: given_draws, description: "The user's own draws."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: is_year_implied, description: "Whether the year comes from the other inputs."}
      - {name: is_from_burden, description: "Whether it is a population that the burden implies."}
      - {name: unread_columns, description: '{{ doc("unread_columns") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}
      - {name: is_gbd_cause, description: '{{ doc("is_gbd_cause") }}'}
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: library_cause_key, description: '{{ doc("library_cause_key") }}'}
      - {name: code_block, description: '{{ doc("code_block") }}'}
      - {name: drawn_with, description: "What a row that serves a subgroup in several places shares with its copies."}
      - {name: is_whole_register, description: "Whether it is one of deaths by code that have every chapter."}
      - {name: measured_share, description: '{{ doc("measured_share") }}'}

  - name: stg_studies
    description: >
      One row per row of studies, with its effect as ln_rr and ln_rr_se.
    columns:
      - {name: row_id, description: "The row, numbered among the studies."}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: study_id, description: "The study."}
      - {name: seq, description: "The input's own label for a study row."}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: risk_type, description: "continuous, dichotomous or categorical."}
      - {name: risk_unit, description: "The unit of a study's exposure."}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: ref_risk_lower, description: "The low end of the reference group's exposure."}
      - {name: ref_risk_upper, description: "The high end of the reference group's exposure."}
      - {name: alt_risk_lower, description: "The low end of the compared group's exposure."}
      - {name: alt_risk_upper, description: "The high end of the compared group's exposure."}
      - {name: ln_rr, description: "A study row's log relative risk."}
      - {name: ln_rr_se, description: "Its standard error."}
      - {name: covariates, description: "A study row's bias covariates, as JSON."}
      - {name: settings, description: "The settings of a study row's pair, as JSON."}
      - {name: population_exposure, description: "The risk's exposure as JSON, in the first row of a pair that has an open lower end."}
      - {name: checksum, description: "A checksum of all the studies and their settings."}

  - name: stg_shard
    description: >
      One row: the part of the study whose draws this build works out.
    columns:
      - {name: own_location_keys, description: "The locations that are its own; null for all."}
      - {name: inherited_folders, description: "Where the results of the locations below them are."}
      - {name: has_burden_elsewhere, description: "Whether another shard has burden."}

  - name: stg_burden
    description: >
      One row per count of deaths, YLLs, YLDs, DALYs or cases, with rates turned into counts.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: measure_key, description: "The measure in the form used for matching."}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: lower, description: "The lower bound."}
      - {name: upper, description: "The upper bound."}
      - {name: se, description: "The standard error; for a fitted point, signed as its shape is."}
      - {name: given_draws, description: "The user's own draws."}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: stg_population
    description: >
      One row per number of people, whether stated or taken from the burden.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: rounding, description: '{{ doc("rounding") }}'}

  - name: stg_exposure
    description: >
      One row per share of people in a category or at a level, or mean exposure.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: scenario, description: "The name of the row's scenario; null for today."}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: level, description: '{{ doc("level") }}'}
      - {name: share_of, description: "cases, if the share is of cases."}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: sd, description: '{{ doc("sd") }}'}
      - {name: distribution, description: "The distribution as stated."}
      - {name: lower, description: "The lower bound."}
      - {name: upper, description: "The upper bound."}
      - {name: se, description: "The standard error; for a fitted point, signed as its shape is."}
      - {name: given_draws, description: "The user's own draws."}

  - name: stg_relative_risk
    description: >
      One row per stated relative risk: of a category, an increment or a point of a curve.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: level, description: '{{ doc("level") }}'}
      - {name: increment, description: '{{ doc("increment") }}'}
      - {name: shape, description: '{{ doc("shape") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: lower, description: "The lower bound."}
      - {name: upper, description: "The upper bound."}
      - {name: se, description: "The standard error; for a fitted point, signed as its shape is."}
      - {name: given_draws, description: "The user's own draws."}
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: library_cause_key, description: '{{ doc("library_cause_key") }}'}

  - name: stg_shared_deaths
    description: >
      One row per row of deaths that was added up from ICD-10 codes.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: is_shared_out, description: "Whether the row is a pool of ill-defined deaths, and so goes no further."}
      - {name: value, description: "The deaths once the pools are shared out."}

  - name: stg_tmrel
    description: >
      One row per minimum-risk exposure.
    columns:
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: category_key, description: '{{ doc("category_key") }}'}
      - {name: category, description: '{{ doc("category") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: sd, description: '{{ doc("sd") }}'}
      - {name: lower, description: "The lower bound."}
      - {name: upper, description: "The upper bound."}
