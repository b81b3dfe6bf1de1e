models:
  - name: int_clinic_counts
    description: One row per place with clinics.
    columns: &columns
      - {name: location, data_type: varchar, description: The place.}
      - {name: clinic_count, data_type: bigint, description: How many clinics it has.}
      - {name: beds, data_type: double, description: The beds of them all.}

  - name: int_findings_clinics
    description: Findings about clinics.
    columns:
      - {name: severity, data_type: varchar, description: '{{ doc("severity") }}'}
      - {name: input, data_type: varchar, description: '{{ doc("input") }}'}
      - {name: code, data_type: varchar, description: '{{ doc("code") }}'}
      - {name: message, data_type: varchar, description: '{{ doc("message") }}'}

  - name: clinic_count
    description: One row per place with clinics.
    data_tests:
      - well_formed: {name: clinic_count_is_well_formed, arguments: {keys: [location]}}
    columns: *columns
