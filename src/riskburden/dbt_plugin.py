"""The dbt-duckdb plugin that profiles.yml names. It does what no macro can, around a build."""

import os
import re
from contextlib import suppress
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
from riskburden.runtime.collecting import collect_as_usual, collect_seldom
from riskburden.runtime.dbt_files import require_current_models
from riskburden.runtime.memory import most_duckdb_bytes, threads_bytes, warn_of_a_small_budget
from riskburden.runtime.opening import DATABASE_VARIABLE, open_warehouse
from riskburden.runtime.retrying import leave_all_to_retry
from riskburden.runtime.room import with_room
from riskburden.runtime.threads import limit_library_threads

# dbt begins each statement with a comment that names its node.
_OWN_NODE = re.compile(r'"node_id": "(model|test)\.riskburden\.')
# The signs that profiles.yml hides from dbt, which names the catalog after the file.
_HIDDEN = re.compile("[#?;']")
_DETACHING = re.compile("detach (_riskburden_(?:early|working));")


class Plugin(BasePlugin):
    _catalog: str | None = None

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        # dbt loads its plugins before any model imports NumPy.
        limit_library_threads()

    # dbt opens the file before any hook runs, and this is the last call before it does.
    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        stated = os.environ.get(DATABASE_VARIABLE, "")
        if _HIDDEN.search(stated) and _HIDDEN.sub("_", creds.path) == _HIDDEN.sub("_", stated):
            creds.path, self._catalog = stated, creds.database
        try:
            require_current_models(Path(getattr(get_flags(), "PROJECT_DIR", None) or "."))
            # This refuses a size that is none.
            most_duckdb_bytes()
            warn_of_a_small_budget()
            open_warehouse(creds.path, config=config).close()
        except CommandError as error:
            raise DbtRuntimeError(str(error)) from None
        collect_seldom()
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
        sizes = {"threads": threads_bytes(), "most": most_duckdb_bytes()}
        cursor.execute(f"set variable riskburden_memory = {sizes}")

    def modify_cursor(self, cursor: duckdb.DuckDBPyConnection) -> Any:
        return _Cursor(cursor)


class _Cursor:
    def __init__(self, cursor: duckdb.DuckDBPyConnection) -> None:
        self._cursor = cursor

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cursor, name)

    def execute(self, sql: str, *bindings: Any) -> Any:
        if catalogs := _DETACHING.findall(sql):
            return self._delete_working_files(sql, catalogs)
        # A user's own statements may not be safe to run twice.
        if not (node := _OWN_NODE.search(sql[:1000])):
            return self._cursor.execute(sql, *bindings)

        def attempt() -> Any:
            try:
                return self._cursor.execute(sql, *bindings)
            except duckdb.OutOfMemoryException:
                with suppress(duckdb.TransactionException):
                    self._cursor.rollback()
                    # A model begins its own transaction, and a test runs in one of dbt's.
                    if node[1] == "test":
                        self._cursor.begin()
                raise

        try:
            return with_room(self._cursor, attempt)
        except CommandError as error:
            raise DbtRuntimeError(str(error)) from None

    def _delete_working_files(self, sql: str, catalogs: list[str]) -> Any:
        query = "select path from duckdb_databases() where database_name in ?"
        with self._cursor.cursor() as own:
            paths = set(own.execute(query, [catalogs]).fetchall())
            result = self._cursor.execute(sql)
            # The words may have stood in a user's text, and detached nothing.
            paths -= set(own.execute(query, [catalogs]).fetchall())
        for (path,) in paths:
            Path(path).unlink(missing_ok=True)
        return result


def _after_results(event: EventMsg) -> None:
    data: Any = event.data
    if event.info.name == "CommandCompleted":
        collect_as_usual()
    if event.info.name == "ArtifactWritten" and data.artifact_type == "RunExecutionResult":
        leave_all_to_retry(Path(data.artifact_path))
