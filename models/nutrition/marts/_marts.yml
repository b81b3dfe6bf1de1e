models:
  - name: birth_paf
    description: >-
      One row per place, year, sex, neonatal period and risk: the share of deaths that is due to low
      birthweight and short gestation, together and each alone. The two overlap, so never add them.
    data_tests:
      - well_formed:
          name: birth_paf_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk]
            intervals: [paf]
    columns:
      - &location
        name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The place.
      - &year
        name: year
        data_type: integer
        description: The calendar year; null for all.
      - &sex
        name: sex
        data_type: varchar
        constraints: *required
        description: male, female or both.
      - &age
        name: age
        data_type: varchar
        constraints: *required
        description: 0-6 days or 7-27 days.
      - &age_start
        name: age_start
        data_type: double
        constraints: *required
        description: The first age of the band, in years.
      - &age_end
        name: age_end
        data_type: double
        description: The age in years where the band stops (excluded), or null if it is open.
      - name: risk
        data_type: varchar
        constraints: *required
        description: Low birthweight and short gestation, Low birthweight, or Short gestation.
      - name: paf
        data_type: double
        constraints: *required
        description: The share of the period's deaths, from any cause that the risk acts on.
      - name: paf_lower
        data_type: double
        description: The 2.5th percentile of the PAF's draws; null when draws is 0.
      - name: paf_upper
        data_type: double
        description: The 97.5th percentile of the PAF's draws; null when draws is 0.
      - name: death_probability
        data_type: double
        constraints: *required
        description: The probability of dying in the period that the life table took.
      - name: copula_theta
        data_type: double
        constraints: *required
        description: The parameter of the copula that joins gestation and birthweight.

  - name: birth_bin
    description: >-
      One row per place, year, sex, neonatal period and bin of gestation and birthweight. Shares add
      to 1 over the 58 bins of one period.
    data_tests:
      - well_formed:
          name: birth_bin_is_well_formed
          arguments:
            keys: [location, year, sex, age, gestation_start, birthweight_start]
            intervals: [prevalence, rr]
      - adds_to_one:
          name: birth_bins_add_to_one
          arguments:
            columns: [birth_share, prevalence]
            keys: [location, year, sex, age]
    columns:
      - *location
      - *year
      - *sex
      - *age
      - *age_start
      - *age_end
      - name: gestation_start
        data_type: integer
        constraints: *required
        description: The bin's first week.
      - name: gestation_end
        data_type: integer
        constraints: *required
        description: The week where it stops (excluded). Later births are in the last row of bins.
      - name: birthweight_start
        data_type: integer
        constraints: *required
        description: Its least weight in grams. The lightest bin of a row holds all lighter births.
      - name: birthweight_end
        data_type: integer
        constraints: *required
        description: The grams where it stops (excluded). The heaviest bin holds all heavier births.
      - name: birth_share
        data_type: double
        constraints: *required
        description: The bin's share of live births; the same in both periods.
      - name: prevalence
        data_type: double
        constraints: *required
        description: Its share of the time lived in the period, from the life table.
      - name: prevalence_lower
        data_type: double
        description: The 2.5th percentile of the prevalence's draws; null when draws is 0.
      - name: prevalence_upper
        data_type: double
        description: The 97.5th percentile of the prevalence's draws; null when draws is 0.
      - name: rr
        data_type: double
        constraints: *required
        description: Its relative risk of death in the period.
      - name: rr_lower
        data_type: double
        description: The 2.5th percentile of the relative risk's draws; null when draws is 0.
      - name: rr_upper
        data_type: double
        description: The 97.5th percentile of the relative risk's draws; null when draws is 0.

  - name: nutrition_relative_risk
    description: >-
      One row per estimated nutrition risk, cause, endpoint, stratum and category: the relative risk
      or PAF that attribution was given, and where it came from.
    data_tests:
      - well_formed:
          name: nutrition_relative_risk_is_well_formed
          arguments:
            keys: [risk, cause, endpoint, location, year, sex, age_start, age_end, category]
            intervals: [rr]
    columns:
      - name: risk
        data_type: varchar
        constraints: *required
        description: The risk.
      - name: cause
        data_type: varchar
        constraints: *required
        description: The cause. The row serves every cause under it too.
      - name: endpoint
        data_type: varchar
        constraints: *required
        description: mortality, morbidity or both.
      - *location
      - *year
      - *sex
      - name: age
        data_type: varchar
        constraints: *required
        description: The label of the age band.
      - *age_start
      - *age_end
      - name: category
        data_type: varchar
        description: The exposure category; null for a PAF.
      - name: rr
        data_type: double
        description: The relative risk; null for a PAF.
      - name: rr_lower
        data_type: double
        description: The lower end of its 95% interval; null if it has no bounds or draws.
      - name: rr_upper
        data_type: double
        description: The upper end of its 95% interval; null if it has no bounds or draws.
      - name: rr_unadjusted
        data_type: double
        description: The relative risk before adjust_growth_risks; null where that was not applied.
      - name: paf
        data_type: double
        description: The PAF, where it is given in place of relative risks.
      - name: source
        data_type: varchar
        constraints: *required
        description: The built-in table or your own file and row, and what was done to it.

  - name: birth_attributable_burden
    description: >-
      One row per cell or total, measure and risk: the burden that is due to low birthweight and
      short gestation, together and each alone. The three overlap, so never add them. Totals stand
      beside their parts, so sum only rows that agree on every level column.
    data_tests:
      - well_formed:
          name: birth_attributable_burden_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk, cause, measure]
            intervals: [attributable, paf, attributable_rate]
    columns:
      - *location
      - *year
      - *sex
      - name: age
        data_type: varchar
        constraints: *required
        description: The age band, or a total such as All ages.
      - *age_start
      - *age_end
      - name: risk
        data_type: varchar
        constraints: *required
        description: Low birthweight and short gestation, Low birthweight, or Short gestation.
      - name: is_joint
        data_type: boolean
        constraints: *required
        description: Whether it is the joint risk, the only one that other marts and groups of risks hold.
      - name: cause
        data_type: varchar
        constraints: *required
        description: The cause of death or disease.
      - name: measure
        data_type: varchar
        constraints: *required
        description: deaths, ylls or dalys. Others appear only where your own rows give them a PAF.
      - name: is_remainder
        data_type: boolean
        constraints: *required
        description: Whether the row is what a stated total holds beyond its listed parts.
      - name: location_level
        data_type: integer
        description: '{{ doc("location_level") }}'
      - name: sex_level
        data_type: integer
        constraints: *required
        description: '{{ doc("sex_level") }}'
      - name: age_level
        data_type: integer
        description: '{{ doc("age_level") }}'
      - name: cause_level
        data_type: integer
        description: '{{ doc("cause_level") }}'
      - name: burden
        data_type: double
        description: The whole burden of the row; null if Age-standardized.
      - name: attributable
        data_type: double
        description: The burden that is due to the risk; null if Age-standardized.
      - name: attributable_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: attributable_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: paf
        data_type: double
        description: The attributable burden as a share of the burden; null where that is 0.
      - name: paf_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: paf_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: attributable_rate
        data_type: double
        description: The attributable burden per 100,000 people; null where population is unknown or 0.
      - name: attributable_rate_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: attributable_rate_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: burden_covered
        data_type: double
        constraints: *required
        description: The share of the burden that lies in cells with a PAF for this risk.
