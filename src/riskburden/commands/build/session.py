"""Running dbt in this process: first the reader, and then the steps that it gives work to."""

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt_common.events.base_types import EventMsg
from tqdm import tqdm

from riskburden.core.errors import CommandError
from riskburden.runtime.opening import DATABASE_VARIABLE

_QUIET = ["--log-level", "none", "--no-use-colors", "--no-write-json"]
_BAR = "{percentage:3.0f}%|{bar:30}| {elapsed} {desc}"
_STEPS = ("seed", "snapshot", "model", "test")
_DUE = "riskburden_due"
_LAST_OF_READING = "model.riskburden.stg_input_rows"


def parse(options: list[str]) -> Any:
    """Return the project's manifest."""
    return _invoke(dbtRunner(), ["parse", *options])


class Session:
    def __init__(self, manifest: Any, options: list[str]) -> None:
        self._manifest, self._options = manifest, options
        self._bar: tqdm[Any] | None = None
        self._is_open = False
        self.nodes: dict[str, Any] = {
            key: node
            for key, node in self._manifest.nodes.items()
            if node.resource_type in _STEPS and not node.is_ephemeral_model
        }
        self.catalog: str = self.nodes[_LAST_OF_READING].database
        self.statuses: dict[str, str] = {}
        # What dbt warned of, such as a user's own test of that severity.
        self.warnings: list[str] = []

    def build(self, wanted: Collection[str]) -> None:
        """Build those of these nodes that have input, or raise with what dbt reported."""
        reading = self.upstream(_LAST_OF_READING)
        with tqdm(total=len(wanted), bar_format=_BAR, disable=None, leave=False) as self._bar:
            self._build(reading)
            idle = self.rows(f"from {self.kept_table('idle_steps')}")
            rest = set(wanted) - reading - {step for (step,) in idle}
            self._bar.total = len(reading) + len(rest)
            self._build(rest)

    def upstream(self, node: str) -> set[str]:
        found, waiting = set(), [node]
        while waiting:
            if (key := waiting.pop()) not in found:
                found.add(key)
                waiting += self.nodes[key].depends_on_nodes
        return found

    def table(self, model: str) -> str:
        return str(self.nodes[f"model.riskburden.{model}"].relation_name)

    def kept_table(self, name: str) -> str:
        sources = {(s.package_name, s.name): s for s in self._manifest.sources.values()}
        return str(sources["riskburden", name].relation_name)

    def rows(self, query: str) -> list[tuple[Any, ...]]:
        """Query on dbt's own connection, which is to whatever warehouse the profile names."""
        handle = DuckDBConnectionManager.env().handle()
        try:
            return list(handle.cursor().execute(query).fetchall())
        finally:
            handle.close()

    def close(self) -> None:
        """dbt keeps the file open, and so locked, for its next command."""
        if self._is_open:
            DuckDBConnectionManager.env().close()
            DuckDBConnectionManager.close_all_connections()

    def _build(self, nodes: Collection[str]) -> None:
        # dbt would search the whole graph once for each name in a list.
        for key, node in self.nodes.items():
            node.tags = [tag for tag in node.tags if tag != _DUE] + [_DUE] * (key in nodes)
        arguments = ["build", "--select", f"tag:{_DUE}", "--indirect-selection", "empty"]
        runner = dbtRunner(manifest=self._manifest, callbacks=[self._follow])
        outcome = _invoke(runner, [*arguments, *self._options])
        self._is_open = True
        faults = []
        for result in outcome.results:
            self.statuses[result.node.name] = str(result.status)
            if result.status == "warn":
                self.warnings.append(f"The test {result.node.name} warns: {result.message}")
            elif result.status in ("error", "fail"):
                faults.append(_fault(result))
        if faults:
            raise CommandError("\n".join(dict.fromkeys(faults)))

    def _follow(self, event: EventMsg) -> None:
        data: Any = event.data
        if self._bar is None or event.info.name not in ("NodeStart", "NodeFinished"):
            return
        if event.info.name == "NodeFinished":
            self._bar.update()
        elif node := self.nodes.get(data.node_info.unique_id):
            self._bar.set_description_str(node.fqn[1].replace("_", " "), refresh=False)


def _invoke(runner: dbtRunner, arguments: list[str]) -> Any:
    result = runner.invoke([*arguments, *_QUIET])
    if isinstance(result.exception, KeyboardInterrupt):
        raise result.exception
    if result.exception:
        raise CommandError(_plain(str(result.exception)))
    return result.result


def _fault(result: Any) -> str:
    _, is_of_inputs, errors = str(result.message).partition("the inputs have ")
    if is_of_inputs:
        return f"The inputs have {_plain(errors)}"
    if result.status == "fail":
        return f"The test {result.node.name} failed on {result.failures} row(s)."
    return _plain(str(result.message))


def _plain(text: str) -> str:
    lines = (line.strip() for line in text.splitlines())
    return "\n".join(line for line in lines if line not in ("", "Database Error", "Runtime Error"))


@contextmanager
def warehouse_at(path: Path) -> Iterator[None]:
    before = os.environ.get(DATABASE_VARIABLE)
    os.environ[DATABASE_VARIABLE] = str(path)
    try:
        yield
    finally:
        if before is None:
            del os.environ[DATABASE_VARIABLE]
        else:
            os.environ[DATABASE_VARIABLE] = before
