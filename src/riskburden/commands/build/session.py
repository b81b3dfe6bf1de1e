"""Running dbt in this process: first the reader, and then the steps that it gives work to."""

import os
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt_common.events.base_types import EventMsg
from dbt_common.exceptions import DbtRuntimeError
from tqdm import tqdm

from riskburden.core.errors import CommandError
from riskburden.runtime.collecting import collect_as_usual, collect_seldom
from riskburden.runtime.opening import DATABASE_VARIABLE

_QUIET = ["--log-level", "none", "--no-use-colors", "--no-write-json"]
_BAR = "{percentage:3.0f}%|{bar:30}| {elapsed} {desc}"
_STEPS = ("seed", "snapshot", "model", "test")
_DUE = "riskburden_due"
LAST_OF_READING = "model.riskburden.stg_input_rows"


def parse(options: list[str]) -> Any:
    """Return the project's manifest."""
    collect_seldom()
    try:
        return _invoke(dbtRunner(), ["parse", *options])
    finally:
        collect_as_usual()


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
        self.catalog: str = self.nodes[LAST_OF_READING].database
        self.statuses: dict[str, str] = {}
        # The nodes that dbt has run with success, as it compiled them.
        self.built: dict[str, Any] = {}
        # What dbt warned of, such as a user's own test of that severity.
        self.warnings: list[str] = []

    def build(self, wanted: Collection[str]) -> None:
        """Build those of these nodes that have input, or raise with what dbt reported."""
        reading = self.upstream(LAST_OF_READING)
        with tqdm(total=len(wanted), bar_format=_BAR, disable=None, leave=False) as self._bar:
            self.run(reading)
            rest = self.with_input().intersection(wanted) - reading
            self._bar.total = len(reading) + len(rest)
            self.run(rest)

    def with_input(self) -> set[str]:
        """Return the nodes that the inputs, as last read, give something to do."""
        idle = self.rows(f"from {self.kept_table('idle_steps')}")
        return self.nodes.keys() - {step for (step,) in idle}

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

    def run_python(self, name: str, code: str) -> None:
        """Run the code that dbt has compiled for a Python model."""
        environment = DuckDBConnectionManager.env()
        handle = environment.handle()
        try:
            environment.submit_python_job(handle, {"alias": name}, code)
        except DbtRuntimeError as error:
            raise CommandError(str(error)) from error
        finally:
            handle.close()

    def close(self) -> None:
        """dbt keeps the file open, and so locked, for its next command."""
        if self._is_open:
            DuckDBConnectionManager.env().close()
            DuckDBConnectionManager.close_all_connections()

    def run(self, nodes: Collection[str], options: list[str] | None = None) -> None:
        """Have dbt build just these nodes."""
        # dbt would search the whole graph once for each name in a list.
        for key, node in self.nodes.items():
            node.tags = [tag for tag in node.tags if tag != _DUE] + [_DUE] * (key in nodes)
        # `build` first links each test to all that follows it, and lists every table. Our own
        # models need neither, and that is most of a second.
        is_plain = all(key.startswith("model.riskburden.") for key in nodes)
        command = ["run", "--no-populate-cache"] if is_plain else ["build"]
        arguments = [*command, "--select", f"tag:{_DUE}", "--indirect-selection", "empty"]
        runner = dbtRunner(manifest=self._manifest, callbacks=[self._follow])
        outcome = _invoke(runner, [*arguments, *(options or self._options)])
        self._is_open = True
        faults = []
        for result in outcome.results:
            self.statuses[result.node.name] = str(result.status)
            if result.status in ("success", "pass") and result.node.unique_id in self.nodes:
                self.built[result.node.unique_id] = result.node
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
