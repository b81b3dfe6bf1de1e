sources:
  - name: status
    description: Tables that dbt's hooks write, since no model can say that a build was killed.
    schema: "{{ target.schema }}"
    tables:
      - name: build_status
        description: >
          One row, for the last build that began. Unless its status is complete, the marts are
          those of an earlier build, which build_info describes.
        columns:
          - name: status
            data_type: varchar
            description: >
              complete (every model is built and every test passed), failed (on bad input or in a
              test), or incomplete (running, killed, or of only some models or tests).
          - name: started_at
            data_type: timestamp
            description: When models last began to be built, in UTC.
          - name: finished_at
            data_type: timestamp
            description: When dbt last finished building or testing, in UTC; null if it has not.

  - name: progress
    description: What the hooks keep between dbt commands.
    schema: "{{ target.schema }}_staging"
    tables:
      - name: working_tables
        description: One row, for the steps that nothing reads once the marts are made.
        columns:
          - name: place
            description: inside (the warehouse), apart (in files beside it), late (in the one that is left) or discarded.
      - name: steps_left
        description: One row per model or test that must run before the build is complete.
        columns:
          - {name: step, description: Its unique id in dbt's graph.}
      - name: idle_steps
        description: One row per model or test that the inputs, as last read, give nothing to do.
        columns:
          - {name: step, description: Its unique id in dbt's graph.}
      - name: complete_build
        description: >
          The row of build_status for the build whose marts are in place; none if there are no such
          marts, or if they have since failed a test.
