"""`riskburden run`: the same dbt project, in shards on a Dask cluster."""
