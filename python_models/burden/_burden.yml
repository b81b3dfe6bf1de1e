models:
  - name: int_unusable_counts
    description: >
      One row per count whose age band crosses another and is set aside.
    columns:
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: verdict, description: "redundant (finer bands cover it) or ambiguous."}

  - name: int_count_remainders
    description: >
      One row per count that has others inside it, with what it holds beyond them.
    columns:
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: verdict, description: "remainder, explained (within rounding) or exceeded."}
      - {name: value, description: "The total less its parts."}
      - {name: is_whole, description: "Whether its place, year and measure have only whole numbers, with no uncertainty."}

  - name: int_count_draws
    description: >
      One row per uncertain count or remainder that is worked out from others.
    columns:
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: value_draws, description: '{{ doc("draws_of") }}'}
      - {name: share_clipped, description: "The share of draws in which the parts exceed the total."}
