data_tests:
  - {name: parts_add_up_along_age, description: Each total over ages is the sum of its age bands.}
  - {name: parts_add_up_along_sex, description: Both sexes are the sum of males and females.}
  - {name: parts_add_up_along_location, description: Each parent location is the sum of its children.}
  - {name: parts_add_up_along_cause, description: Each parent cause is the sum of its children.}
  - name: aggregate_paf_is_the_burden_weighted_mean
    description: Each aggregate PAF is the mean of its cells' PAFs, weighted by their burden.
  - name: order_of_aggregation_does_not_matter
    description: Summing the cells in the opposite order gives the same totals.
  - name: attributable_dalys_are_ylls_plus_ylds
    description: Attributable DALYs are attributable YLLs plus attributable YLDs.
  - name: attributable_is_paf_times_burden
    description: Each cell's attributable burden is the PAF of its endpoint times its burden.
  - name: attributable_never_exceeds_burden
    description: No attributable count or rate is above its burden, and no PAF above 1.
  - name: risks_combine_by_the_product_formula
    description: Within a cell, a group of risks has the PAF 1 - (1 - a)(1 - b)...
  - name: rates_agree_with_counts
    description: Rates are counts over population, and a PAF is the ratio of its two rates.
  - name: identities_hold_draw_by_draw
    description: The sums, the DALY identity and the limit of the burden hold within every draw.
  - name: joint_paf_lies_between_the_largest_and_the_sum
    description: Harmful, unmediated risks together cause no less than the largest and no more than their sum.
  - {name: shares_add_to_the_joint_burden, description: The risks' shares add to the burden of All risks.}
  - name: draws_are_summed_as_central_values_are
    description: The Python that sums the draws gives the same central values as the SQL does.
