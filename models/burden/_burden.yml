models:
  - name: int_daly_terms
    description: >
      One row per stated row of YLLs, YLDs or DALYs, and per stand-in for a missing partner.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: row_ids, description: "The stated counts that it adds."}
      - {name: is_uncertain, description: '{{ doc("is_uncertain") }}'}
      - {name: is_stand_in, description: "Whether the row is the sum of this measure's rows inside a stratum that lacks it."}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: int_cell_counts
    description: >
      One row per cell and measure, with its labels and central burden.
    columns:
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: "male, female, both or 'both (remainder)'."}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: is_remainder, description: "Whether it is what a stated total holds beyond its parts."}
      - {name: is_age_remainder, description: '{{ doc("is_age_remainder") }}'}
      - {name: burden, description: '{{ doc("burden") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: int_daly_components
    description: >
      One row per cell of DALYs and cell of YLLs or YLDs inside it, where those add up to it.
    columns:
      - {name: count_id, description: "The count of DALYs."}
      - {name: part_id, description: "The count of YLLs or YLDs."}

  - name: int_daly_parts
    description: >
      One row per stratum and cause that has two or three of YLLs, YLDs and DALYs, completed so that
      they add up.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: derived_measure, description: "The one of the three that the input lacks, if any."}
      - {name: stand_in_measure, description: "The measure that is only a stand-in here, if any."}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: stated_dalys, description: "The DALYs that the input gives, if any."}
      - {name: ylls_row_ids, description: "The stated counts that make up its ylls."}
      - {name: are_ylls_uncertain, description: "Whether its stated ylls are uncertain."}
      - {name: ylds_row_ids, description: "The stated counts that make up its ylds."}
      - {name: are_ylds_uncertain, description: "Whether its stated ylds are uncertain."}
      - {name: dalys_row_ids, description: "The stated counts that make up its dalys."}
      - {name: are_dalys_uncertain, description: "Whether its stated dalys are uncertain."}
      - {name: ylls, description: "Years of life lost."}
      - {name: ylds, description: "Years lived with disability."}
      - {name: dalys, description: "Their sum."}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: int_counts
    description: >
      One row per count, stated or derived. Totals stand beside their parts.
    columns:
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: is_derived, description: "Whether the row is worked out from two other measures."}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: is_uncertain, description: '{{ doc("is_uncertain") }}'}
      - {name: added_row_ids, description: "The stated counts whose draws it adds."}
      - {name: subtracted_row_id, description: "The stated count whose draws it takes away."}
      - {name: is_as_stated, description: "Whether its draws are those of one stated count."}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: int_count_series
    description: >
      One row per set of counts that differ only in age.
    columns:
      - {name: count_ids, description: "The series' counts."}
      - {name: age_starts, description: "Their first ages."}
      - {name: age_ends, description: "Their ends."}

  - name: int_count_nesting
    description: >
      One row per stated total and row inside it, at any depth.
    columns:
      - {name: total_id, description: "The count_id of the total."}
      - {name: part_id, description: "The count_id of a row inside the total."}
      - {name: finer_by, description: "The dimensions in which the part is finer than the total."}

  - name: int_burden_cells
    description: >
      One row per cell and measure: the most detailed burden and the remainders. Safe to sum within
      a measure.
    columns:
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: "male, female, both or 'both (remainder)'."}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: is_remainder, description: "Whether it is what a stated total holds beyond its parts."}
      - {name: is_age_remainder, description: '{{ doc("is_age_remainder") }}'}
      - {name: burden, description: '{{ doc("burden") }}'}
      - {name: own_draws_id, description: "The draws of what the cell holds of its own."}
      - {name: is_sum_of_ylls_and_ylds, description: "Whether these are DALYs that the YLLs and YLDs inside the cell add up to."}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: int_stated_counts
    description: >
      The burden as given, with what is estimated from deaths and sequelae.
    columns:
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: value, description: '{{ doc("value") }}'}
      - {name: rounding, description: '{{ doc("rounding") }}'}
      - {name: is_uncertain, description: '{{ doc("is_uncertain") }}'}
      - {name: value_draws, description: '{{ doc("draws_of") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}

  - name: int_clipped_remainders
    description: >
      One row per remainder that is held at 0 in enough draws to move its interval.
    columns:
      - {name: input, description: '{{ doc("input") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: counted, description: "The measure or sequela."}
      - {name: share_clipped, description: "The share of draws in which the parts exceed the total."}

  - name: int_count_terms
    description: >
      One row per count or remainder that is worked out from others, and part of it. Only those that
      some cell needs.
    columns:
      - {name: sum_id, description: "The sum that the term adds to."}
      - {name: part_id, description: "What is added."}
      - {name: weight, description: "What the part is multiplied by."}
      - {name: part_value, description: "The part's central value."}

  - name: int_rollup_paths
    description: >
      One row per location or cause of a cell and total that it is summed into, itself included.
    columns:
      - {name: dimension, description: '{{ doc("dimension") }}'}
      - {name: part, description: "A location or cause as a cell names it."}
      - {name: total, description: "A location or cause that it is summed into."}
      - {name: total_key, description: "The total's name in the form used for matching."}
      - {name: distance, description: "The steps up the hierarchy; 0 for itself."}
      - {name: is_remainder, description: "Whether the total is a remainder itself."}
