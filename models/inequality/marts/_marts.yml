models:
  - name: inequality
    description: >-
      One row per grouping with ranks, year, sex, age, risk, cause and measure, which compares the
      groups' attributable rates. Totals stand beside their parts, so never sum rows. Prefer the
      age Age-standardized: in All ages, a difference in age passes for inequality.
    data_tests:
      - well_formed:
          name: inequality_is_well_formed
          arguments:
            keys: [grouping, year, sex, age, risk, cause, measure]
            intervals: [gap, ratio, slope_index, relative_index, excess]
    columns:
      - name: grouping
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: A grouping of location_groups, or the subgroups of one location.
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
        description: The age band, All ages or Age-standardized.
      - name: age_start
        data_type: double
        constraints: *required
        description: The first age of the band, in years.
      - name: age_end
        data_type: double
        description: The age in years where the band stops (excluded), or null if it is open.
      - name: risk
        data_type: varchar
        constraints: *required
        description: The risk, or group of risks.
      - name: cause
        data_type: varchar
        constraints: *required
        description: The cause of death or disease, or group of causes.
      - name: measure
        data_type: varchar
        constraints: *required
        description: deaths, ylls, ylds, dalys, or the name of another count in the burden.
      - name: most_deprived
        data_type: varchar
        constraints: *required
        description: The first group, as aggregated_paf names its location.
      - name: least_deprived
        data_type: varchar
        constraints: *required
        description: The last group, as aggregated_paf names its location.
      - name: gap
        data_type: double
        constraints: *required
        description: >-
          The most deprived group's attributable rate less the least deprived's, per 100,000.
      - name: gap_lower
        data_type: double
        description: The lower end of the 95% interval of gap.
      - name: gap_upper
        data_type: double
        description: The upper end of the 95% interval of gap.
      - name: ratio
        data_type: double
        description: >-
          The most deprived group's attributable rate over the least deprived's; null if that is 0.
      - name: ratio_lower
        data_type: double
        description: The lower end of the 95% interval of ratio.
      - name: ratio_upper
        data_type: double
        description: The upper end of the 95% interval of ratio.
      - name: slope_index
        data_type: double
        constraints: *required
        description: >-
          The slope index of inequality, per 100,000. It is negative where the deprived have the
          higher rate.
      - name: slope_index_lower
        data_type: double
        description: The lower end of the 95% interval of slope_index.
      - name: slope_index_upper
        data_type: double
        description: The upper end of the 95% interval of slope_index.
      - name: relative_index
        data_type: double
        description: >-
          The relative index of inequality. It is under 1 where the deprived have the higher rate.
      - name: relative_index_lower
        data_type: double
        description: The lower end of the 95% interval of relative_index.
      - name: relative_index_upper
        data_type: double
        description: The upper end of the 95% interval of relative_index.
      - name: excess
        data_type: double
        description: >-
          The attributable burden that would go if every group had the least deprived's rate. It is
          a count, and in an Age-standardized row it takes the rates age by age.
      - name: excess_lower
        data_type: double
        description: The lower end of the 95% interval of excess.
      - name: excess_upper
        data_type: double
        description: The upper end of the 95% interval of excess.
