# dbt compares numbers exactly, so each is one that binary floating point holds exactly.
unit_tests:
  - name: categorical_paf_by_hand
    model: int_categorical_pafs
    description: >
      A half of people have RR 2 and a quarter RR 3, so mean RR is 2 and the PAF 1 / 2. With a
      reference of RR 0.5 it is 3 / 4. Where all of the cases have RR 2, it is 1 / 2.
    given:
      - input: ref('int_calculation_categories')
        rows:
          - {calculation_id: 1, is_case_share: false, exposure_row_id: 1, rr_row_id: 11}
          - {calculation_id: 1, is_case_share: false, exposure_row_id: 2, rr_row_id: 12}
          - {calculation_id: 1, is_case_share: false, exposure_row_id: 2}
          - {calculation_id: 2, is_case_share: false, exposure_row_id: 1, rr_row_id: 11}
          - {calculation_id: 2, is_case_share: false, exposure_row_id: 2, rr_row_id: 12}
          - {calculation_id: 2, is_case_share: false, rr_row_id: 13, tmrel_row_id: 21}
          - {calculation_id: 3, is_case_share: true, exposure_row_id: 3, rr_row_id: 11}
      - input: ref('int_risk_values')
        rows:
          - {row_id: 1, value: 0.5}
          - {row_id: 2, value: 0.25}
          - {row_id: 3, value: 1}
          - {row_id: 11, value: 2}
          - {row_id: 12, value: 3}
          - {row_id: 13, value: 0.5}
    expect:
      rows:
        - {calculation_id: 1, paf: 0.5, mean_rr: 2}
        - {calculation_id: 2, paf: 0.75, mean_rr: 2}
        - {calculation_id: 3, paf: 0.5, mean_rr: 2}
