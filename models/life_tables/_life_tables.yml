models:
  - name: int_life_table_ages
    description: >-
      One row per age band that a life table might use.
    columns:
      - {name: stratum_id, data_type: bigint, description: "Identifies the purpose, place, year, sex and cause."}
      - {name: purpose, data_type: varchar, description: "expectancy, or premature for the ages from 30 to 70."}
      - {name: series_id, data_type: bigint, description: '{{ doc("series_id") }}'}
      - {name: total_id, data_type: bigint, description: '{{ doc("total_id") }}'}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: share_lived, data_type: double, description: "The share of the band that those who die in it live."}
      - {name: population, data_type: double, description: "The people in the band."}
      - {name: deaths, data_type: double, description: "Their deaths today."}
      - {name: deaths_draws_id, data_type: bigint, description: "The draws of the deaths, in int_kept_draws."}
      - {name: own_problem, data_type: varchar, description: "Why the band cannot be used, or null."}
      - {name: is_usable, data_type: boolean, description: "Whether it and all the bands that it needs can be used."}

  - name: int_life_table_rates
    description: >-
      One row per life table and age band, with its death rate.
    columns:
      - {name: table_id, data_type: bigint, description: "Identifies the stratum, risk and scenario. Today's comes first in its stratum."}
      - {name: stratum_id, data_type: bigint, description: "Identifies the purpose, place, year, sex and cause."}
      - {name: purpose, data_type: varchar, description: "expectancy, or premature for the ages from 30 to 70."}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: share_lived, data_type: double, description: "The share of the band that those who die in it live."}
      - {name: population, data_type: double, description: "The people in the band."}
      - {name: deaths, data_type: double, description: "Their deaths today."}
      - {name: deaths_draws_id, data_type: bigint, description: "The draws of the deaths, in int_kept_draws."}
      - {name: risk, data_type: varchar, description: "The risk that is removed or changed; null for today."}
      - {name: scenario, data_type: varchar, description: "The scenario; null for today, and for a risk's removal."}
      - {name: removed, data_type: double, description: "The attributable or averted deaths."}
      - {name: removed_draws_id, data_type: bigint, description: "Their draws, in int_kept_draws."}
      - {name: death_rate, data_type: double, description: "The deaths that are left, for each person."}

  - name: int_life_tables
    description: >-
      One row per life table and age band.
    columns:
      - {name: table_id, data_type: bigint, description: "Identifies the stratum, risk and scenario. Today's comes first in its stratum."}
      - {name: stratum_id, data_type: bigint, description: "Identifies the purpose, place, year, sex and cause."}
      - {name: purpose, data_type: varchar, description: "expectancy, or premature for the ages from 30 to 70."}
      - {name: location, data_type: varchar, description: '{{ doc("location") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age, data_type: varchar, description: '{{ doc("age") }}'}
      - {name: age_start, data_type: double, description: '{{ doc("age_start") }}'}
      - {name: age_end, data_type: double, description: '{{ doc("age_end") }}'}
      - {name: cause, data_type: varchar, description: '{{ doc("cause") }}'}
      - {name: share_lived, data_type: double, description: "The share of the band that those who die in it live."}
      - {name: population, data_type: double, description: "The people in the band."}
      - {name: deaths, data_type: double, description: "Their deaths today."}
      - {name: deaths_draws_id, data_type: bigint, description: "The draws of the deaths, in int_kept_draws."}
      - {name: risk, data_type: varchar, description: "The risk that is removed or changed; null for today."}
      - {name: scenario, data_type: varchar, description: "The scenario; null for today, and for a risk's removal."}
      - {name: removed, data_type: double, description: "The attributable or averted deaths."}
      - {name: removed_draws_id, data_type: bigint, description: "Their draws, in int_kept_draws."}
      - {name: death_rate, data_type: double, description: "The deaths that are left, for each person."}
      - {name: dying, data_type: double, description: "The probability of dying in the band."}
      - {name: survivors, data_type: double, description: "The share of the table's first age who reach the band."}
      - {name: person_years, data_type: double, description: "The years lived in the band, for each person at the first age."}
      - {name: dead_by_the_end, data_type: double, description: "The share who have died by the band's end."}
      - {name: life_expectancy, data_type: double, description: "The years left at the band's start."}
