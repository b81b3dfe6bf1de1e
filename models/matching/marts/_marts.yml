models:
  - name: pair_coverage
    description: >-
      One row per place and year of the burden, and risk and cause that any input pairs. It says
      whether the pair was computed, and why not. Pairs may share burden, so never sum these.
    data_tests:
      - well_formed:
          name: pair_coverage_is_well_formed
          arguments:
            keys: [location, year, risk, cause]
    columns:
      - name: location
        data_type: varchar
        constraints: &required [{type: not_null, warn_unsupported: false}]
        description: A most detailed place of the burden.
      - name: year
        data_type: integer
        description: The calendar year, or null where the burden gives none.
      - name: risk
        data_type: varchar
        constraints: *required
        description: The risk.
      - name: cause
        data_type: varchar
        constraints: *required
        description: The cause, at the level where it is paired. It is All causes for exposure that is paired with none.
      - name: status
        data_type: varchar
        constraints: *required
        description: complete, partial, no_burden, no_exposure or no_relative_risk.
      - name: reason
        data_type: varchar
        description: What is missing, in words that may change. Null if the pair is complete.
      - name: measure
        data_type: varchar
        description: What the next two columns count. It is deaths, if the cause has any.
      - name: burden
        data_type: double
        description: The cause's burden. For no_burden, it is that of the cause that the reason names, or null.
      - name: burden_at_stake
        data_type: double
        description: The part of that burden that gets no PAF, though the pair is meant for it.
      - name: source
        data_type: varchar
        description: The files or citations of the pair's relative risks or PAFs.
