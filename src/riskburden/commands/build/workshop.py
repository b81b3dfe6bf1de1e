"""The builds of one Python process, each in a warehouse of its own."""

import shutil
import sys
import tempfile
import threading
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd
import yaml

from riskburden.commands.build.frames import Tables, write_tables
from riskburden.commands.build.reuse import Recording, rebuild
from riskburden.commands.build.session import Session, parse, warehouse_at
from riskburden.core.errors import CommandError, InputError
from riskburden.runtime.dbt_files import dbt_files, finding_models

# The parsed models name their catalog after the file.
FILE = "riskburden.duckdb"
_FINDING = ["severity", "input", "code", "message"]
Folder = tempfile.TemporaryDirectory[str]


@cache
def workshop() -> "Workshop":
    return Workshop()


class Workshop:
    def __init__(self) -> None:
        self._scratch = _new_folder()
        # dbt keeps its flags and its connection in globals.
        self._lock = threading.Lock()
        self._manifest: Any = None
        self._last: tuple[Folder, set[str], Recording] | None = None

    def build(self, inputs: Path | Tables, variables: dict[str, Any]) -> Folder:
        """Return a folder that holds the warehouse, and is deleted once nothing refers to it."""
        folder = _new_folder()
        if not isinstance(inputs, Path):
            write_tables(inputs, written := Path(folder.name, "inputs"))
            inputs = written
        variables = variables | {"inputs": str(inputs), "_lists_every_error": True}
        # The next build reuses the draws of this one, however many there are.
        variables["_working_file_from"] = sys.maxsize
        warehouse = Path(folder.name, FILE)
        with self._lock, warehouse_at(warehouse):
            self._manifest = self._manifest or parse(self._options({}))
            recording = self._rebuilt(warehouse, variables) or self._built(warehouse, variables)
            self._last = folder, set(variables), recording
        return folder

    def _built(self, warehouse: Path, variables: dict[str, Any]) -> Recording:
        for stale in warehouse.parent.glob(f"{FILE}*"):
            shutil.rmtree(stale) if stale.is_dir() else stale.unlink()
        with closing(Session(self._manifest, self._options(variables))) as session:
            try:
                session.build(session.nodes)
            except CommandError as error:
                raise _with_findings(error, session) from None
            return Recording.of(session, None)

    def _rebuilt(self, warehouse: Path, variables: dict[str, Any]) -> Recording | None:
        """Return None if it cannot be done. A build from the start then says what is wrong."""
        # The names of the vars, but not their values, stand in the compiled SQL.
        if self._last is None or self._last[1] != set(variables):
            return None
        earlier, _, recording = self._last
        shutil.copyfile(Path(earlier.name, FILE), warehouse)
        with (
            closing(Session(self._manifest, self._options(variables))) as session,
            suppress(CommandError, duckdb.Error),
        ):
            finishing = self._options(variables | {"_is_finishing": True})
            rebuild(session, recording, warehouse, finishing)
            return Recording.of(session, recording)
        return None

    def _options(self, variables: dict[str, Any]) -> list[str]:
        options = {"--project-dir": dbt_files(), "--profiles-dir": dbt_files()}
        options |= dict.fromkeys(["--target-path", "--log-path"], Path(self._scratch.name))
        words = [str(word) for option in options.items() for word in option]
        return [*words, "--log-level-file", "none", "--vars", yaml.safe_dump(variables)]


def _new_folder() -> Folder:
    return tempfile.TemporaryDirectory(prefix="riskburden-", ignore_cleanup_errors=True)


def _with_findings(error: CommandError, session: Session) -> CommandError:
    message = str(error).replace(" The marts were left as they were.", "")
    if not message.startswith("The inputs have"):
        return CommandError(message)
    built = [name for name in finding_models() if session.statuses.get(name) == "success"]
    if session.statuses.get("int_gate") == "success":
        built = ["int_findings"]
    query = " union ".join(
        f"select {', '.join(_FINDING)} from {session.table(name)} where message is not null"
        for name in built or ["stg_input_records"]
    )
    findings = pd.DataFrame(session.rows(query), columns=_FINDING)
    # The gate leaves out the errors that only follow from others.
    words = " ".join(message.split())
    is_reported = findings["message"].map(lambda text: " ".join(text.split()) in words)
    findings = findings[is_reported | (findings["severity"] != "error")]
    rank = findings["severity"].map(["error", "warning", "info"].index)
    ordered = findings.assign(rank=rank).sort_values(["rank", "message"], ignore_index=True)
    return InputError(message, ordered[_FINDING])
