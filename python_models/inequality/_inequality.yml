models:
  - name: int_inequality_intervals
    description: >
      One row per comparison of ranked groups, with the intervals of its measures.
    columns:
      - {name: comparison_id, data_type: bigint, description: "The number of a row of inequality."}
      - {name: gap, data_type: double, description: "The central gap, worked out as one more draw."}
      - {name: gap_lower, data_type: double, description: "The 2.5th percentile of gap."}
      - {name: gap_upper, data_type: double, description: "The 97.5th percentile of gap."}
      - {name: ratio, data_type: double, description: "The central ratio, worked out as one more draw."}
      - {name: ratio_lower, data_type: double, description: "The 2.5th percentile of ratio."}
      - {name: ratio_upper, data_type: double, description: "The 97.5th percentile of ratio."}
      - {name: slope_index, data_type: double, description: "The central slope_index, worked out as one more draw."}
      - {name: slope_index_lower, data_type: double, description: "The 2.5th percentile of slope_index."}
      - {name: slope_index_upper, data_type: double, description: "The 97.5th percentile of slope_index."}
      - {name: relative_index, data_type: double, description: "The central relative_index, worked out as one more draw."}
      - {name: relative_index_lower, data_type: double, description: "The 2.5th percentile of relative_index."}
      - {name: relative_index_upper, data_type: double, description: "The 97.5th percentile of relative_index."}
      - {name: excess, data_type: double, description: "The central excess, worked out as one more draw."}
      - {name: excess_lower, data_type: double, description: "The 2.5th percentile of excess."}
      - {name: excess_upper, data_type: double, description: "The 97.5th percentile of excess."}
