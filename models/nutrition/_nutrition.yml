models:
  - name: int_risk_topics
    description: >
      One row per estimated topic that has relative risks here, unless the user gives its exposure
      in another form.
    columns:
      - {name: topic, data_type: varchar, description: "The topic, as in nutrition_topics."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: risk, data_type: varchar, description: '{{ doc("risk") }}'}
      - {name: age_start, data_type: double, description: "The first age at which its relative risks may be used."}
      - {name: age_end, data_type: double, description: "Where those ages stop."}

  - name: int_risk_offers
    description: >
      One row per published or birth relative risk, or PAF of one, for a cause that the burden has
      and the user gives no effect for. Ages are those of the source.
    columns:
      - {name: topic, data_type: varchar, description: "The topic, as in nutrition_topics."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: category_key, data_type: varchar, description: '{{ doc("category_key") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: lower, data_type: double, description: "The lower end of the 95% interval."}
      - {name: upper, data_type: double, description: "The upper end of the 95% interval."}
      - {name: given_draws, data_type: 'float[]', description: "Draws that are made already; null if there are none."}

  - name: int_risk_bands
    description: >
      One row per topic, cause, place and age band in which the offered rows fit the burden.
    columns:
      - {name: topic, data_type: varchar, description: "The topic, as in nutrition_topics."}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}

  - name: int_banded_risks
    description: >
      One row per offered relative risk or PAF, in the bands of int_risk_bands.
    columns:
      - {name: topic, data_type: varchar, description: "The topic, as in nutrition_topics."}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: category_key, data_type: varchar, description: '{{ doc("category_key") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: value_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: lower, data_type: double, description: "The lower end of the 95% interval."}
      - {name: upper, data_type: double, description: "The upper end of the 95% interval."}
      - {name: lowest, data_type: double, description: "The least of the values that are averaged."}
      - {name: highest, data_type: double, description: "The greatest of them."}
      - {name: offered_start, data_type: double, description: "The first age that any of them is for."}

  - name: int_own_growth_risks
    description: >
      One row per relative risk of growth failure that int_growth_risks replaces: the points of
      curves, and categories if they are to be adjusted.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: topic, data_type: varchar, description: "The topic, as in nutrition_topics."}
      - {name: risk, data_type: varchar, description: '{{ doc("risk") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: category_key, data_type: varchar, description: '{{ doc("category_key") }}'}
      - {name: level, data_type: double, description: '{{ doc("level") }}'}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: lower, data_type: double, description: "The lower end of the 95% interval."}
      - {name: upper, data_type: double, description: "The upper end of the 95% interval."}
      - {name: se, data_type: double, description: "The standard error."}
      - {name: given_draws, data_type: 'float[]', description: "Draws that are made already; null if there are none."}
      - {name: conservative_rr, data_type: double, description: "The BPRF, for a relative risk that comes from a fit."}
      - {name: interpolation, data_type: varchar, description: '{{ doc("interpolation") }}'}
      - {name: cap, data_type: double, description: "The z-score below which risk stops changing."}

  - name: int_growth_spreads
    description: >
      One row per mean and SD of a z-score among the estimated cells, for the topics that have a
      curve.
    columns:
      - {name: topic, data_type: varchar, description: "The topic, as in nutrition_topics."}
      - {name: mean, data_type: double, description: "The mean z-score, to two decimals."}
      - {name: sd, data_type: double, description: '{{ doc("sd") }}'}
      - {name: weight, data_type: double, description: "The years of age of the cells that have them."}

  - name: int_birth_counts
    description: >
      One row per gestation and birthweight in births, by whether deaths are linked.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: gestation_weeks, data_type: double, description: "The weeks of gestation; null if unknown."}
      - {name: birthweight_g, data_type: double, description: "The birthweight in grams; null if unknown."}
      - {name: has_both, data_type: boolean, description: "Whether both are known and possible."}
      - {name: is_death_recorded, data_type: boolean, description: "Whether the survey has a death in any place or year."}
      - {name: lacks_survivors, data_type: boolean, description: "Whether over a fifth of the survey's births in this file died within 28 days."}
      - {name: is_linked, data_type: boolean, description: "Whether an empty death_day means that the child lived."}
      - {name: births, data_type: double, description: "The weighted number of births."}
      - {name: early_deaths, data_type: double, description: "Those who died at 0-6 days."}
      - {name: late_deaths, data_type: double, description: "Those who died at 7-27 days."}

  - name: int_birth_strata
    description: >
      One row per place, year and sex whose births are put into bins.
    columns:
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: mean_gestation, data_type: double, description: "The mean gestation in weeks."}
      - {name: mean_gestation_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: sd_gestation, data_type: double, description: "Its SD."}
      - {name: sd_gestation_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: mean_birthweight, data_type: double, description: "The mean birthweight in grams."}
      - {name: mean_birthweight_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: sd_birthweight, data_type: double, description: "Its SD."}
      - {name: sd_birthweight_draws, data_type: 'float[]', description: '{{ doc("draws_of") }}'}
      - {name: is_cell, data_type: boolean, description: "Whether it is most detailed."}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: is_tail_surveyed, data_type: boolean, description: "Whether surveys give that share."}
      - {name: extreme_share, data_type: double, description: "The share of preterm births that are before 28 weeks."}
      - {name: early_mortality, data_type: double, description: "The probability of dying at 0-6 days."}
      - {name: late_mortality, data_type: double, description: "The probability that a survivor of those dies at 7-27 days."}
      - {name: is_mortality_stated, data_type: boolean, description: "Whether covariates give both."}
      - {name: is_usable, data_type: boolean, description: "Whether it has all that the bins need."}

  - name: int_nutrition_risks
    description: >
      One row per relative risk, PAF or bin of exposure that the nutrition topics add to
      int_risk_inputs.
    columns:
      - {name: row_id, data_type: bigint, description: "A number of its own."}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: cause_key, data_type: varchar, description: '{{ doc("cause_key") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: location_key, data_type: varchar, description: '{{ doc("location_key") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: kind, data_type: varchar, description: '{{ doc("kind") }}'}
      - {name: category, data_type: varchar, description: '{{ doc("category") }}'}
      - {name: category_key, data_type: varchar, description: '{{ doc("category_key") }}'}
      - {name: share_of, data_type: varchar, description: "For exposure, people or cases."}
      - {name: value, data_type: double, description: '{{ doc("value") }}'}
      - {name: lower, data_type: double, description: "The lower end of the 95% interval."}
      - {name: upper, data_type: double, description: "The upper end of the 95% interval."}
      - {name: se, data_type: double, description: "The standard error."}
      - {name: given_draws, data_type: 'float[]', description: "Draws that are made already; null if there are none."}
      - {name: conservative_rr, data_type: double, description: "The BPRF, for a relative risk that comes from a fit."}
      - {name: unadjusted_rr, data_type: double, description: "The relative risk before it was adjusted for overlap; null if it was not."}
