# dbt compares numbers exactly, so each is one that binary floating point holds exactly.
unit_tests:
  - name: joint_paf_by_hand
    model: int_joint_pafs
    description: >
      1 - 0.5 * 0.75 = 0.625, and with a risk that protects, 1 - 0.5 * 1.5 = 0.25. In two parts of a
      cell, 0.75 * 0.5 + 0.25 * 0.25 = 0.4375.
    given:
      - input: ref('int_group_members')
        rows:
          - {summed_quantity_id: 1, cell_id: 1, endpoint: mortality, part: 0, part_share: 1, paf: 0.5}
          - {summed_quantity_id: 1, cell_id: 1, endpoint: mortality, part: 0, part_share: 1, paf: 0.25}
          - {summed_quantity_id: 1, cell_id: 1, endpoint: morbidity, part: 0, part_share: 1, paf: 0.125}
          - {summed_quantity_id: 1, cell_id: 2, endpoint: mortality, part: 0, part_share: 1, paf: 0.5}
          - {summed_quantity_id: 1, cell_id: 2, endpoint: mortality, part: 0, part_share: 1, paf: -0.5}
          - {summed_quantity_id: 2, cell_id: 1, endpoint: mortality, part: 1, part_share: 0.75, paf: 0.5}
          - {summed_quantity_id: 2, cell_id: 1, endpoint: mortality, part: 2, part_share: 0.25, paf: 0.25}
    expect:
      rows:
        - {summed_quantity_id: 1, cell_id: 1, endpoint: mortality, paf: 0.625}
        - {summed_quantity_id: 1, cell_id: 1, endpoint: morbidity, paf: 0.125}
        - {summed_quantity_id: 1, cell_id: 2, endpoint: mortality, paf: 0.25}
        - {summed_quantity_id: 2, cell_id: 1, endpoint: mortality, paf: 0.4375}

  - name: attributable_burden_by_hand
    model: int_attributable_counts
    description: Half of 200 YLLs and a quarter of 40 YLDs are 110 DALYs. Count 4 has no PAF.
    given:
      - input: ref('int_served_counts')
        rows:
          - {summed_quantity_id: 1, count_id: 1, cell_id: 1, endpoint: mortality}
          - {summed_quantity_id: 1, count_id: 2, cell_id: 1, endpoint: morbidity}
      - input: ref('int_joint_pafs')
        rows:
          - {summed_quantity_id: 1, cell_id: 1, endpoint: mortality, paf: 0.5}
          - {summed_quantity_id: 1, cell_id: 1, endpoint: morbidity, paf: 0.25}
      - input: ref('int_burden_cells')
        rows:
          - {count_id: 1, burden: 200}
          - {count_id: 2, burden: 40}
          - {count_id: 3, burden: 240}
          - {count_id: 4, burden: 7}
      - input: ref('int_daly_components')
        rows:
          - {count_id: 3, part_id: 1}
          - {count_id: 3, part_id: 2}
    expect:
      rows:
        - {count_id: 1, attributable: 100, covered: 200}
        - {count_id: 2, attributable: 10, covered: 40}
        - {count_id: 3, attributable: 110, covered: 240}

  - name: standard_weights_by_hand
    model: int_total_terms
    description: 100,000 * 0.75 / 50,000 = 1.5, and 100,000 * 0.25 / 12,500 = 2.
    given:
      - input: ref('int_total_parts')
        format: sql
        rows: |
          from (values (10, 3, [1, 2], null, null), (10, 4, [1, 2], [0.75, 0.25], [50000, 12500]))
          as parts (frame_id, band_id, part_band_ids, standard_weights, band_populations)
      - input: ref('int_layouts')
        rows:
          - {series_id: 10, frame_id: 10}
    expect:
      rows:
        - {total_id: 13, subtotal_id: 11, weight: 1}
        - {total_id: 13, subtotal_id: 12, weight: 1}
        - {total_id: 14, subtotal_id: 11, weight: 1.5}
        - {total_id: 14, subtotal_id: 12, weight: 2}

  - name: sums_by_hand
    model: int_attributable_totals
    description: (10 + 20) + 4 = 34, and standardised, 1.5 * 30 + 2 * 4 = 53.
    given:
      - input: ref('int_placed_counts')
        rows:
          - {count_id: 1, series_id: 10, band_id: 1}
          - {count_id: 2, series_id: 20, band_id: 1}
          - {count_id: 3, series_id: 10, band_id: 2}
          - {count_id: 4, series_id: 20, band_id: 2}
      - input: ref('int_series_paths')
        rows:
          - {part_id: 10, series_id: 0}
          - {part_id: 20, series_id: 0}
      - input: ref('int_attributable_counts')
        rows:
          - {summed_quantity_id: 1, count_id: 1, attributable: 10, covered: 100}
          - {summed_quantity_id: 1, count_id: 2, attributable: 20, covered: 100}
          - {summed_quantity_id: 1, count_id: 3, attributable: 4, covered: 8}
      - input: ref('int_total_terms')
        rows:
          - {total_id: 1, subtotal_id: 1, weight: 1}
          - {total_id: 1, subtotal_id: 2, weight: 1}
          - {total_id: 2, subtotal_id: 1, weight: 1.5}
          - {total_id: 2, subtotal_id: 2, weight: 2}
    expect:
      rows:
        - {total_id: 1, attributable: 34, covered: 208}
        - {total_id: 2, attributable: 53, covered: 316}

  - name: rates_by_hand
    model: int_rates
    description: 200 deaths among 400,000 people are 50 per 100,000. Without people there is no rate.
    given:
      - input: ref('int_totals')
        rows:
          - {total_id: 1, burden: 200, population: 400000, is_standardised: false}
          - {total_id: 2, burden: 60, population: 400000, is_standardised: true}
          - {total_id: 3, burden: 200, population: 0, is_standardised: false}
    expect:
      rows:
        - {total_id: 1, burden: 200, burden_rate: 50}
        - {total_id: 2, burden: null, burden_rate: 60}
        - {total_id: 3, burden: 200, burden_rate: null}

  - name: aggregated_paf_by_hand
    model: int_aggregated_pafs
    description: 25 of 200 deaths are 0.125, though only 100 have a PAF. No burden gives no fraction.
    given:
      - input: ref('int_attributable_totals')
        rows:
          - {summed_quantity_id: 1, total_id: 1, attributable: 25, covered: 100}
          - {summed_quantity_id: 1, total_id: 2, attributable: 0, covered: 0}
      - input: ref('int_rates')
        rows:
          - {total_id: 1, summed_burden: 200, to_count: 1, to_rate: 0.25}
          - {total_id: 2, summed_burden: 0, to_count: 1, to_rate: 0.25}
      - {input: ref('int_draw_sums'), rows: []}
      - {input: ref('int_summed_quantities'), rows: []}
    expect:
      rows:
        - {total_id: 1, paf: 0.125, attributable: 25, attributable_rate: 6.25, burden_covered: 0.5}
        - {total_id: 2, paf: null, attributable: 0, attributable_rate: 0, burden_covered: 1}
