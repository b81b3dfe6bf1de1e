models:
  - name: int_draw_sums
    description: >
      One row per quantity and total or cell, with the summaries of its draws. Never sum rows.
    columns:
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: cause_stratum_id, description: '{{ doc("cause_stratum_id") }}'}
      - {name: value, description: "The sum."}
      - {name: digest, description: "A weighted sum of the draws, for the tests."}
      - {name: size, description: "The largest draw, whatever its sign."}
      - {name: lower, description: "The 2.5th percentile."}
      - {name: upper, description: "The 97.5th percentile."}
      - {name: paf_lower, description: "The fraction's 2.5th percentile."}
      - {name: paf_upper, description: "The fraction's 97.5th percentile."}
      - {name: paf_highest, description: "The greatest fraction in any draw."}
      - {name: handed_on, description: "For another shard: a cause_stratum's central value, draws and covered burden."}
      - {name: value_draws, description: "The draws of an uncertain total that int_kept_totals lists."}
