models:
  - name: stg_input_records
    config:
      meta: {has_every_input_column: true, is_sparse: true}
    description: >
      One row per input row, input file or finding of the reader. A row has the columns of its own
      table; its quantity (rr, paf, mean and so on) is in value.
    columns:
      - {name: record, description: "row, file or finding."}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: file, description: "The file's path inside the input folder, with its member or sheet."}
      - {name: checksum, description: "The file's SHA-256."}
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}
      - {name: kind, description: '{{ doc("kind") }}'}
      - {name: measure_key, description: "The measure in the form used for matching."}
      - {name: scenario_key, description: "The key of the scenario; empty text for an unmediated PAF of today."}
      - {name: share_of, description: "cases, if the share is of cases."}
      - {name: covariates, description: "A study row's bias covariates, as JSON."}
      - {name: settings, description: "The settings of a study row's pair, as JSON."}
      - {name: row_number, description: "The row in its file, as a spreadsheet numbers it."}
      - {name: is_download, description: '{{ doc("is_download") }}'}
      - {name: given_draws, description: "The user's own draws."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: library_version, description: "The version of the installed library."}
      - {name: origins, description: "The rows that a warning is about."}
      - {name: unread_columns, description: '{{ doc("unread_columns") }}'}
      - {name: is_age_unknown, description: '{{ doc("is_age_unknown") }}'}
      - {name: is_gbd_cause, description: '{{ doc("is_gbd_cause") }}'}
      - {name: is_library, description: '{{ doc("is_library") }}'}
      - {name: library_cause_key, description: '{{ doc("library_cause_key") }}'}
      - {name: code_block, description: '{{ doc("code_block") }}'}
      - {name: measured_share, description: '{{ doc("measured_share") }}'}
      - {name: is_last_resort, description: "Whether the cause takes a pool that no other death can share."}
      - {name: is_whole_register, description: "Whether it is one of deaths by code that have every chapter."}
      - {name: drawn_with, description: "What a row that serves a subgroup in several places shares with its copies."}
      - {name: citation, description: "For a row of the library, its publication."}
      - {name: value_is, description: "For a row of the library, whether its value was printed or derived."}
      - {name: interval_is, description: "The same of its interval."}
