models:
  - name: int_findings_names
    description: >
      One row per finding about names that match nothing.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_matching
    description: >
      One row per finding about how input sets meet cells.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_gaps
    description: >
      One row per finding about burden that a risk's inputs do not reach.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_findings_groups
    description: >
      One row per finding about groups of risks and of causes.
    columns:
      - {name: severity, description: '{{ doc("severity") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: code, description: '{{ doc("code") }}'}
      - {name: message, description: '{{ doc("message") }}'}

  - name: int_name_mentions
    description: >
      One row per location, cause or risk and the input that names it.
    columns:
      - {name: dimension, description: '{{ doc("dimension") }}'}
      - {name: input, description: '{{ doc("input") }}'}
      - {name: name_key, description: "The key of the name."}
      - {name: row_id, description: '{{ doc("row_id") }}'}
      - {name: origin, description: '{{ doc("origin") }}'}
      - {name: is_in_full_list, description: "Whether only IHME's hierarchy names it; null where no row does."}
