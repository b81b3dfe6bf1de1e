models:
  - name: int_groups
    description: >
      One row per group of places or of causes, and member of it.
    columns:
      - {name: row_id, data_type: bigint, description: '{{ doc("row_id") }}'}
      - {name: origin, data_type: varchar, description: '{{ doc("origin") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: dimension, data_type: varchar, description: '{{ doc("dimension") }}'}
      - {name: grouping, data_type: varchar, description: "The set of groups that divide places among them; null for causes."}
      - {name: group, data_type: varchar, description: "The group, as the inputs name it."}
      - {name: rank, data_type: integer, description: "Its place in the grouping, from the most deprived; null if it has none."}
      - {name: name, data_type: varchar, description: "The location or cause under which the marts give the group's totals."}
      - {name: name_key, data_type: varchar, description: "The key of those totals."}
      - {name: namesake_key, data_type: varchar, description: "The key of a place or cause that has the group's name."}
      - {name: member, data_type: varchar, description: "A place or cause that the group holds."}
      - {name: member_key, data_type: varchar, description: "The member's name in the form used for matching."}
      - {name: is_summed, data_type: boolean, description: "False for a member inside another, and for a group that is its namesake and so has totals already."}
