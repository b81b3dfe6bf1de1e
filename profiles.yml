riskburden:
  target: local
  outputs:
    local:
      type: duckdb
      # dbt would take these signs for parts of a URL or of SQL. The plugin puts them back.
      path: >-
        {{ env_var('RISKBURDEN_DATABASE', 'riskburden.duckdb')
        | replace('#', '_') | replace('?', '_') | replace(';', '_') | replace("'", '_') }}
      # Models share one process, so more threads add up their memory. DuckDB uses every core anyway.
      threads: 2
      plugins:
        - module: riskburden.dbt_plugin
      config_options:
        # BI drivers run DuckDB 1.x, which cannot open the default format of 2.0.
        storage_compatibility_version: v1.0.0
        autoinstall_known_extensions: false
