models:
  - name: attributable_burden
    description: >-
      One row per most detailed cell, risk and measure. It holds no totals, so burden and
      attributable are safe to sum within one risk and measure. Never sum the interval's ends.
    config:
      meta:
        stored:
          lists: [risk]
          hidden: {count_id: bigint, summed_quantity_id: bigint}
          # Cells are fewer than totals, and each slice has to look through them all.
          slice_multiple: 4
    data_tests:
      - well_formed:
          name: attributable_burden_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk, cause, measure]
            intervals: [attributable]
    columns:
      - &location
        name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: The place, or All locations where the inputs name none.
      - &year
        name: year
        data_type: integer
        description: The calendar year, or null where the inputs give none. Years are never summed.
      - &sex
        name: sex
        data_type: varchar
        constraints: *required
        description: >-
          male, female or both. What a stated total holds beyond its sexes is 'both (remainder)', and
          an unknown sex is 'unknown (remainder)'.
      - &age
        name: age
        data_type: varchar
        constraints: *required
        description: >-
          The age band, such as 45-49 or 80+, or All ages. aggregated_paf also has Age-standardized.
      - &age_start
        name: age_start
        data_type: double
        constraints: *required
        description: The first age of the band, in years.
      - &age_end
        name: age_end
        data_type: double
        description: The age in years where the band stops (excluded), or null if it is open.
      - &risk
        name: risk
        data_type: varchar
        constraints: *required
        description: The risk. Risks overlap, so never sum across them.
      - &cause
        name: cause
        data_type: varchar
        constraints: *required
        description: The cause of death or disease.
      - &measure
        name: measure
        data_type: varchar
        constraints: *required
        description: deaths, ylls, ylds, dalys, or the name of another count in the burden.
      - &is_remainder
        name: is_remainder
        data_type: boolean
        constraints: *required
        description: >-
          Whether the row is what a stated total holds beyond its listed parts. One of its keys then
          ends in '(remainder)'.
      - name: burden
        data_type: double
        constraints: *required
        description: The cell's whole burden, in the measure's own unit.
      - name: attributable
        data_type: double
        description: PAF times burden, from the central inputs; null where the cell has no PAF.
      - &attributable_lower
        name: attributable_lower
        data_type: double
        description: The 2.5th percentile of the attributable burden's draws; null when draws is 0.
      - &attributable_upper
        name: attributable_upper
        data_type: double
        description: The 97.5th percentile of the attributable burden's draws; null when draws is 0.
      - &attributable_conservative
        name: attributable_conservative
        data_type: double
        description: >-
          The attributable burden with each fitted pair at its BPRF, which is no effect for one star
          or none. Pairs that were not fitted to studies add nothing; null if there are only those.

  - name: aggregated_paf
    description: >-
      One row per cell or total, risk or group of risks, and measure. Totals stand beside their
      parts, so sum only rows of one risk that agree on every level column.
    config:
      meta:
        stored:
          lists: [risk, risk_level]
          hidden: {total_id: bigint, summed_quantity_id: bigint, sole_risk: varchar}
    data_tests:
      - well_formed:
          name: aggregated_paf_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk, cause, measure]
            intervals: [attributable, paf, attributable_rate]
    columns:
      - *location
      - *year
      - *sex
      - *age
      - *age_start
      - *age_end
      - *risk
      - *cause
      - *measure
      - *is_remainder
      - &location_level
        name: location_level
        data_type: integer
        description: '{{ doc("location_level") }}'
      - &sex_level
        name: sex_level
        data_type: integer
        constraints: *required
        description: '{{ doc("sex_level") }}'
      - &age_level
        name: age_level
        data_type: integer
        description: '{{ doc("age_level") }}'
      - &cause_level
        name: cause_level
        data_type: integer
        description: '{{ doc("cause_level") }}'
      - name: risk_level
        data_type: integer
        constraints: *required
        description: '{{ doc("risk_level") }}'
      - name: population
        data_type: double
        description: The people that the rates divide by; null if unknown or Age-standardized.
      - name: burden
        data_type: double
        description: The whole burden, with cells that have no PAF; null if Age-standardized.
      - name: burden_rate
        data_type: double
        description: The whole burden per 100,000 people; null where population is unknown or 0.
      - name: attributable
        data_type: double
        description: >-
          The sum of the cells' attributable burden, from the central inputs; null if no cell has a
          PAF, or if Age-standardized.
      - *attributable_lower
      - *attributable_upper
      - name: paf
        data_type: double
        description: >-
          Attributable burden over burden, or the ratio of their standardised rates; null if no cell
          has a PAF, or if the burden is 0.
      - name: paf_lower
        data_type: double
        description: The 2.5th percentile of the PAF's draws; null when draws is 0.
      - name: paf_upper
        data_type: double
        description: The 97.5th percentile of the PAF's draws; null when draws is 0.
      - name: attributable_rate
        data_type: double
        description: Attributable burden per 100,000 people; null where population is unknown or 0.
      - name: attributable_rate_lower
        data_type: double
        description: The 2.5th percentile of the attributable rate's draws; null when draws is 0.
      - name: attributable_rate_upper
        data_type: double
        description: The 97.5th percentile of the attributable rate's draws; null when draws is 0.
      - name: burden_covered
        data_type: double
        constraints: *required
        description: The share of the burden, from 0 to 1, that lies in cells with a PAF.
      - *attributable_conservative
      - name: paf_conservative
        data_type: double
        description: >-
          The PAF with each fitted pair at its BPRF, which is no effect for one star or none. Pairs
          that were not fitted to studies add nothing; null if there are only those.
      - name: attributable_rate_conservative
        data_type: double
        description: attributable_conservative per 100,000 people, or its standardised rate.

  - name: attributable_share
    description: >-
      One row per cell or total, most detailed risk, and measure: the risk's Shapley share of the
      joint burden. Within one value of every other key the risks add up to All risks in
      aggregated_paf, so they can be stacked. A share is not what removing that risk alone would
      avert.
    config:
      meta:
        stored: {lists: [], hidden: {total_id: bigint}, shares_rows_with: aggregated_paf}
    data_tests:
      - well_formed:
          name: attributable_share_is_well_formed
          arguments:
            keys: [location, year, sex, age, risk, cause, measure]
            intervals: [attributable, paf, attributable_rate]
    columns:
      - *location
      - name: year
        data_type: integer
        description: The calendar year, or null where the inputs give none.
      - name: sex
        data_type: varchar
        constraints: *required
        description: male, female or both.
      - name: age
        data_type: varchar
        constraints: *required
        description: The age band, or a total such as All ages.
      - *age_start
      - *age_end
      - name: risk
        data_type: varchar
        constraints: *required
        description: The risk.
      - *cause
      - *measure
      - name: is_remainder
        data_type: boolean
        constraints: *required
        description: Whether the row is what a stated total holds beyond its listed parts.
      - *location_level
      - *sex_level
      - *age_level
      - *cause_level
      - name: burden
        data_type: double
        description: The whole burden; null if Age-standardized.
      - name: attributable
        data_type: double
        description: The risk's share of the jointly attributable burden; null if Age-standardized.
      - name: attributable_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: attributable_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: paf
        data_type: double
        description: That share over the whole burden; null if the burden is 0.
      - name: paf_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: paf_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
      - name: attributable_rate
        data_type: double
        description: That share per 100,000 people; null where population is unknown or 0.
      - name: attributable_rate_lower
        data_type: double
        description: The 2.5th percentile of its draws; null when draws is 0.
      - name: attributable_rate_upper
        data_type: double
        description: The 97.5th percentile of its draws; null when draws is 0.
