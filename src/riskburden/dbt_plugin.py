"""A dbt-duckdb plugin, named in profiles.yml, that explains a warehouse held by another program.

It also limits the libraries' threads, since dbt loads it before any model imports NumPy.
"""

from typing import Any

import duckdb
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError

from riskburden.runtime.locks import held_warehouse, lock_holder
from riskburden.runtime.threads import limit_library_threads


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        limit_library_threads()

    # dbt opens the file before any hook runs, and this is the last call before it does.
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        try:
            duckdb.connect(creds.path, config=config).close()
        except duckdb.IOException as error:
            if holder := lock_holder(error):
                raise DbtRuntimeError(held_warehouse(creds.path, holder)) from None
            raise
