models:
  - name: int_total_cells
    description: >
      One row per total that has no direct parts and cell inside it, for the tests.
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: count_id, description: '{{ doc("count_id") }}'}

  - name: int_total_steps
    description: >
      One row per series or band, and another that is one step above it, for the tests.
    columns:
      - {name: dimension, description: "age, sex, location or cause."}
      - {name: part_id, description: "The series, or for sex the band, or for age a total of a layout's first series."}
      - {name: whole_id, description: "The one above it."}

  - name: int_irregular_totals
    description: >
      One row per total and dimension along which its direct parts do not hold all its cells, for
      the tests.
    columns:
      - {name: dimension, description: "age, sex, location or cause."}
      - {name: total_id, description: '{{ doc("total_id") }}'}

  - name: int_share_inputs
    description: >
      One row per cell, endpoint and most detailed risk, with what its Shapley share is worked out
      from.
    columns:
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: is_repeat, description: '{{ doc("is_repeat") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: mediator_ids, description: "The quantities of its mediators in this cell."}
      - {name: layout, description: "Equal for cells with the same risks and links."}
      - {name: unmediated, description: "The PAF without the mediated excess risk."}
      - {name: unmediated_draws_id, description: "The draws of the unmediated PAF."}
      - {name: is_held, description: "Whether a mediator carries no more than it causes."}

  - name: int_placed_counts
    description: >
      One row per cell and measure of the burden, in its location-year.
    columns:
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: cause_stratum_id, description: '{{ doc("cause_stratum_id") }}'}
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: burden, description: '{{ doc("burden") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: is_sum_of_ylls_and_ylds, description: "Whether these are DALYs that the YLLs and YLDs inside the cell add up to."}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: band_id, description: '{{ doc("band_id") }}'}

  - name: int_draw_terms
    description: >
      One row per term of a sum: cells into DALYs, cause strata into subtotals, and subtotals into
      totals. The last two are given for one series, which stands for its namesakes or its frame.
    columns:
      - {name: step, description: "cells, subtotals or totals."}
      - {name: location_year_id, description: "The place and year; null where the term serves all."}
      - {name: series_id, description: "The series that stands for others; null for cells."}
      - {name: sum_id, description: "The sum that the term adds to."}
      - {name: part_id, description: "What is added."}
      - {name: weight, description: "What the part is multiplied by."}

  - name: int_location_years
    description: >
      One row per place, at any level, and year: the unit in which totals are summed. Children come
      before their parent, and groups last.
    columns:
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: parent_id, description: "The location-year of the parent location; 0 for none."}
      - {name: has_children, description: "Whether other location-years add to it."}
      - {name: is_own, description: "Whether this build works it out, rather than another shard."}
      - {name: is_handed_on, description: "Whether its parent is another shard's."}
      - {name: group_ids, description: "The location-years of the groups that it is a member of."}

  - name: int_cell_fractions
    description: >
      One row per kind of result, scenario, cell, most detailed risk and endpoint.
    columns:
      - {name: kind, description: "mean, conservative, scenario, share, burden, or separate for a birth risk alone, which scenario_key names."}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: unmediated, description: "The PAF without the mediated excess risk."}
      - {name: unmediated_draws_id, description: "The draws of the unmediated PAF."}
      - {name: is_repeat, description: '{{ doc("is_repeat") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: part, description: '{{ doc("part") }}'}
      - {name: part_share, description: '{{ doc("part_share") }}'}

  - name: int_group_members
    description: >
      One row per quantity, cell, endpoint and most detailed risk inside the quantity, with the
      fraction that it enters with.
    columns:
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}
      - {name: is_repeat, description: '{{ doc("is_repeat") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: draws_id, description: '{{ doc("draws_id") }}'}
      - {name: is_drawn, description: "Whether the quantity has draws."}
      - {name: is_reported_by_cell, description: "Whether a mart shows the quantity's cells by themselves."}
      - {name: part, description: '{{ doc("part") }}'}
      - {name: part_share, description: '{{ doc("part_share") }}'}
      - {name: least_paf, description: "The fraction if its mediators have room for all that is sent through them."}
      - {name: whole_paf, description: "The fraction with nothing taken off."}
      - {name: whole_draws_id, description: "The draws of that."}
      - {name: load_ids, description: "Its mediators in the quantity, as numbered in int_mediated_flows."}

  - name: int_served_counts
    description: >
      One row per quantity and count that one of its fractions multiplies.
    columns:
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: cause_stratum_id, description: '{{ doc("cause_stratum_id") }}'}
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: fraction_id, description: '{{ doc("fraction_id") }}'}

  - name: int_summed_quantities
    description: >
      One row per thing that is summed over cells: the burden, or a risk or group in one kind of
      result.
    columns:
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: kind, description: "mean, conservative, scenario, share, burden, or separate for a birth risk alone, which scenario_key names."}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: is_summed, description: "Whether it stands for those that share its id, which have the same members."}

  - name: int_remainder_gaps
    description: >
      One row per series and stretch of ages, for one sex, in which a remainder may lie.
    columns:
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: total_sex, description: "The sex of the total that the remainder belongs to."}
      - {name: total_age_start, description: "That total's first age."}
      - {name: total_age_end, description: "That total's end."}

  - name: int_total_bands
    description: >
      One row per sex and age band that any series may have a total for.
    columns:
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_remainder, description: '{{ doc("is_age_remainder") }}'}

  - name: int_series_paths
    description: >
      One row per series that has cells of its own, and series that adds them up, itself included.
    columns:
      - {name: part_id, description: "The series with the cells."}
      - {name: series_id, description: '{{ doc("series_id") }}'}

  - name: int_layouts
    description: >
      One row per series, with the series that stand for it where totals are laid out.
    columns:
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: location_year_id, description: '{{ doc("location_year_id") }}'}
      - {name: layout_id, description: '{{ doc("layout_id") }}'}
      - {name: namesake_id, description: "The first series of the same cause and measure, in any place and year."}
      - {name: frame_id, description: '{{ doc("frame_id") }}'}
      - {name: population_edges, description: "In a layout's first series, the ages at which its people can be divided."}
      - {name: passes_over_unknown, description: "Whether a standardised rate leaves out the burden of unknown age."}

  - name: int_age_sex_subtotals
    description: >
      One row per subtotal: the cells of one sex and age, summed over a location and a cause at any
      level.
    columns:
      - {name: subtotal_id, description: "The subtotal: the id of its series plus that of its band."}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_remainder, description: '{{ doc("is_age_remainder") }}'}
      - {name: cell_count, description: '{{ doc("cell_count") }}'}
      - {name: burden, description: '{{ doc("burden") }}'}

  - name: int_series
    description: >
      One row per series: a location and a cause at any level, a year and a measure.
    columns:
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: is_location_remainder, description: "Whether the location is a remainder."}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: cause_key, description: '{{ doc("cause_key") }}'}
      - {name: is_cause_remainder, description: '{{ doc("is_cause_remainder") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: age_start, description: "The first age that the burden covers."}
      - {name: age_end, description: "The age where that cover stops."}
      - {name: has_stated_parent, description: "Whether the burden has rows for a cause above this one."}

  - name: int_crude_totals
    description: >
      One row per layout, sex and age band that may be reported.
    columns:
      - {name: layout_id, description: '{{ doc("layout_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: is_age_remainder, description: '{{ doc("is_age_remainder") }}'}
      - {name: is_known, description: "Whether no cell is cut by the total's edges."}
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: part_band_ids, description: "The bands of the subtotals inside the total."}

  - name: int_standard_bands
    description: >
      One row per layout, sex and band used to standardise it.
    columns:
      - {name: layout_id, description: '{{ doc("layout_id") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: weight, description: "The band's share of the standard, over the ages covered."}

  - name: int_population
    description: >
      One row per location, year, sex and age band whose population can be summed from whole rows.
    columns:
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: population, description: "The number of people."}

  - name: int_population_at_risk
    description: >
      As int_population, for each measure, over just the places that a location's totals sum.
    columns:
      - {name: location_key, description: '{{ doc("location_key") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: population, description: "The number of people."}

  - name: int_total_parts
    description: >
      One row per total of a frame, with the subtotals inside it.
    columns:
      - {name: population, description: "The people that the total's rates divide by."}
      - {name: standard_weights, description: "For a standardised total, the standard weight of each subtotal's age band."}
      - {name: band_populations, description: "For a standardised total, the people in each subtotal's age band."}
      - {name: frame_id, description: '{{ doc("frame_id") }}'}
      - {name: band_id, description: '{{ doc("band_id") }}'}
      - {name: part_band_ids, description: "The bands of the subtotals inside the total."}

  - name: int_totals
    description: >
      One row per reported total or cell, with its burden. Never sum rows.
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: series_id, description: '{{ doc("series_id") }}'}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: year, description: '{{ doc("year") }}'}
      - {name: sex, description: '{{ doc("sex") }}'}
      - {name: age, description: '{{ doc("age") }}'}
      - {name: age_start, description: '{{ doc("age_start") }}'}
      - {name: age_end, description: '{{ doc("age_end") }}'}
      - {name: cause, description: '{{ doc("cause") }}'}
      - {name: measure, description: '{{ doc("measure") }}'}
      - {name: is_standardised, description: "Whether the total is age-standardised, so that its sums are rates per 100,000."}
      - {name: is_population_remainder, description: "Whether it is a remainder of place, sex or age, which has no population."}
      - {name: is_remainder, description: "Whether it is a remainder along any key."}
      - {name: location_level, description: '{{ doc("location_level") }}'}
      - {name: sex_level, description: '{{ doc("sex_level") }}'}
      - {name: age_level, description: '{{ doc("age_level") }}'}
      - {name: cause_level, description: '{{ doc("cause_level") }}'}
      - {name: population, description: "The people that the total's rates divide by."}
      - {name: burden, description: '{{ doc("burden") }}'}
      - {name: cell_count, description: '{{ doc("cell_count") }}'}

  - name: int_risk_scope
    description: >
      One row per risk, location and year to report: every place in a hierarchy where the risk has
      any PAF that year.
    columns:
      - {name: risk_key, description: '{{ doc("risk_key") }}'}
      - {name: risk, description: '{{ doc("risk") }}'}
      - {name: is_detailed, description: "Whether the risk has PAFs of its own, rather than being a group."}
      - {name: location, description: '{{ doc("location") }}'}
      - {name: year, description: '{{ doc("year") }}'}

  - name: int_levels
    description: One row per location, cause or risk, remainders too, with its place in its hierarchy.
    columns:
      - {name: dimension, description: '{{ doc("dimension") }}'}
      - {name: name, description: "The name, as the marts spell it."}
      - {name: lineage, description: "The names from the top of the hierarchy down to this one."}
      - {name: level, description: "The steps from the top; null for a group."}

  - name: int_finest_ages
    description: One row per total of a layout whose ages hold no other's. No two of a sex overlap.
    columns:
      - {name: layout_id, description: '{{ doc("layout_id") }}'}
      - {name: band_id, description: '{{ doc("band_id") }}'}

  - name: int_joint_pafs
    description: >
      One row per risk or group of risks, cell and endpoint that has a PAF.
    columns:
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: cell_id, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, description: '{{ doc("endpoint") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}

  - name: int_attributable_counts
    description: >
      One row per risk or group of risks, and cell and measure where it has a PAF.
    columns:
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: count_id, description: '{{ doc("count_id") }}'}
      - {name: attributable, description: "The attributable burden."}
      - {name: covered, description: "The burden that lies in cells with a PAF."}

  - name: int_total_terms
    description: >
      One row per total and subtotal inside it.
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: subtotal_id, description: "The subtotal, as numbered in int_age_sex_subtotals."}
      - {name: weight, description: "What the subtotal is multiplied by."}

  - name: int_attributable_totals
    description: >
      One row per risk or group of risks, and total where it has a PAF. Never sum rows.
    columns:
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: attributable, description: "The attributable burden."}
      - {name: covered, description: "The burden that lies in cells with a PAF."}

  - name: int_rates
    description: >
      One row per total, with what turns a sum over its cells into a count and a rate.
    columns:
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: to_rate, description: "What turns a sum into a rate per 100,000."}
      - {name: to_count, description: "1, or null where a sum stands for no count."}
      - {name: summed_burden, description: "The sum of the burden, whether that is a count or a rate."}
      - {name: burden, description: '{{ doc("burden") }}'}
      - {name: burden_rate, description: "The burden per 100,000."}

  - name: int_aggregated_pafs
    description: >
      One row per summed quantity and total, with its central values. Never sum rows.
    columns:
      - {name: summed_quantity_id, description: '{{ doc("summed_quantity_id") }}'}
      - {name: total_id, description: '{{ doc("total_id") }}'}
      - {name: paf, description: '{{ doc("paf") }}'}
      - {name: attributable, description: "The attributable burden."}
      - {name: attributable_rate, description: "The attributable burden per 100,000."}
      - {name: burden_covered, description: "The share of the burden that lies in cells with a PAF."}
      - {name: to_rate, description: "What turns a sum into a rate per 100,000."}
      - {name: to_count, description: "1, or null where a sum stands for no count."}

  - name: int_mediated_flows
    config:
      meta: {needs: "input = 'mediation'"}
    description: >
      One row per fraction of a risk and mediator that has a fraction beside it.
    columns:
      - {name: location_year_id, data_type: bigint, description: '{{ doc("location_year_id") }}'}
      - {name: kind, data_type: varchar, description: "mean, conservative or scenario."}
      - {name: scenario_key, data_type: varchar, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: cell_id, data_type: bigint, description: '{{ doc("cell_id") }}'}
      - {name: endpoint, data_type: varchar, description: '{{ doc("endpoint") }}'}
      - {name: part, data_type: bigint, description: '{{ doc("part") }}'}
      - {name: is_repeat, data_type: boolean, description: '{{ doc("is_repeat") }}'}
      - {name: risk_key, data_type: varchar, description: '{{ doc("risk_key") }}'}
      - {name: mediator_key, data_type: varchar, description: "The key of the risk that this one acts through."}
      - {name: load_id, data_type: bigint, description: "Identifies the mediator's fraction."}
      - {name: paf, data_type: double, description: '{{ doc("paf") }}'}
      - {name: draws_id, data_type: bigint, description: '{{ doc("draws_id") }}'}
      - {name: unmediated, data_type: double, description: "The PAF without the mediated excess risk."}
      - {name: unmediated_draws_id, data_type: bigint, description: "The draws of the unmediated PAF."}
      - {name: mediator_paf, data_type: double, description: "The mediator's PAF, without what passes through further ones."}
      - {name: mediator_draws_id, data_type: bigint, description: "The draws of that."}
      - {name: room, data_type: double, description: "The share of all that is sent through the mediator that it can carry."}
