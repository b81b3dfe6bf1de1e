"""The dbt-duckdb plugin that profiles.yml names. It does what no macro can, around a build."""

import os
import re
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.events.base_types import EventMsg
from dbt_common.events.event_manager_client import get_event_manager
from dbt_common.exceptions import DbtRuntimeError

from riskburden.core.errors import CommandError
from riskburden.core.sql_text import identifier
from riskburden.runtime.dbt_files import require_current_models
from riskburden.runtime.opening import DATABASE_VARIABLE, open_warehouse
from riskburden.runtime.retrying import leave_all_to_retry
from riskburden.runtime.threads import limit_library_threads


class Plugin(BasePlugin):
    _catalog: str | None = None

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        # dbt loads its plugins before any model imports NumPy.
        limit_library_threads()

    # dbt opens the file before any hook runs, and this is the last call before it does.
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        # dbt reads the path as a URL to name the catalog, so profiles.yml hides these from it.
        stated = os.environ.get(DATABASE_VARIABLE, "")
        if re.search("[#?;]", stated) and creds.path in (stated, re.sub("[#?;]", "_", stated)):
            creds.path, self._catalog = stated, creds.database
        try:
            require_current_models(Path(getattr(get_flags(), "PROJECT_DIR", None) or "."))
            open_warehouse(creds.path, config=config).close()
        except CommandError as error:
            raise DbtRuntimeError(str(error)) from None
        if _after_results not in get_event_manager().callbacks:
            get_event_manager().add_callback(_after_results)

    def configure_connection(self, conn: duckdb.DuckDBPyConnection) -> None:
        if self._catalog:
            [(name,)] = conn.execute("select current_database()").fetchall()
            if name != self._catalog:
                alias = identifier(self._catalog)
                conn.execute(f"alter database {identifier(name)} set alias to {alias}")
                self.configure_cursor(conn)

    def configure_cursor(self, cursor: duckdb.DuckDBPyConnection) -> None:
        if self._catalog:
            cursor.execute(f"use {identifier(self._catalog)}")


def _after_results(event: EventMsg) -> None:
    data: Any = event.data
    if event.info.name == "ArtifactWritten" and data.artifact_type == "RunExecutionResult":
        leave_all_to_retry(Path(data.artifact_path))
