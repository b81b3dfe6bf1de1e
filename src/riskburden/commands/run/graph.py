"""The project's models and tests, and what dbt_project.yml says of them under `shards`."""

import hashlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

from riskburden.core.sql_text import identifier
from riskburden.runtime.dbt_files import subjects

_DECLARED = [subject.get("shards", {}) for subject in subjects().values()]


def _declared(key: str) -> set[str]:
    return {name for each in _DECLARED for name in each.get(key, [])}


# docs/contributing.md explains each of these.
STAGED = _declared("staged")
UNSTORED = _declared("unstored")
POOLED = _declared("pooled")
GATHERED = _declared("gathered")
HANDED_ON = _declared("handed_on")
SUMMARIES = _declared("summaries")
YEARLY_FINDINGS = _declared("findings")
BY_ROW = _declared("by_row")
REPEATED = _declared("repeated")
FAULT_FINDERS = {k: v for each in _DECLARED for k, v in each.get("faults_in_draws", {}).items()}
SHARD = "stg_shard"
SETTINGS = "stg_settings"
RECORDS = "stg_input_records"


class Graph:
    """riskburden's nodes go by their names, and a user's by their ids. Idle ones read nothing."""

    def __init__(self, manifest: Any, idle_ids: Collection[str] = ()) -> None:
        self._manifest = manifest
        nodes = {k: n for k, n in manifest.nodes.items() if n.resource_type != "operation"}
        names = {k: n.name if n.package_name == "riskburden" else k for k, n in nodes.items()}
        self.nodes: dict[str, Any] = {names[key]: node for key, node in nodes.items()}
        self.idle = {names[key] for key in idle_ids}
        self.users = {names[key] for key in nodes if names[key] == key}
        self.tests = {name for name, node in self.nodes.items() if node.resource_type == "test"}
        self.seeds = {
            k for k, node in self.nodes.items() if node.resource_type == "seed"
        } - self.users
        self._parents = {
            names[key]: {names[k] for k in node.depends_on_nodes if k in nodes}
            for key, node in nodes.items()
        } | {name: set() for name in self.idle}
        self._children: dict[str, set[str]] = defaultdict(set)
        for name, parents in self._parents.items():
            for parent in parents:
                self._children[parent].add(name)

    def table(self, name: str) -> str:
        return f'"{self.nodes[name].schema}"."{self.nodes[name].alias}"'

    def stored_rows(self, name: str) -> str | None:
        """Return the rows behind a mart that is a view, as stored_marts.sql keeps them."""
        node = self.nodes[name]
        if not (stored := node.config.meta.get("stored")):
            return None
        schema = self._manifest.sources["source.riskburden.status.build_status"].schema
        # The ids beside these columns mean nothing outside their shard.
        hidden = [name for name in stored["hidden"] if not name.endswith("_id")]
        columns = ", ".join(map(identifier, [*node.columns, *hidden]))
        return f'select {columns} from "{schema}_stored"."next_{node.alias}"'

    def ids(self, names: Iterable[str]) -> set[str]:
        return {self.nodes[name].unique_id for name in names}

    def is_mart(self, name: str) -> bool:
        return bool(self.nodes[name].config.materialized == "mart")

    def is_staging(self, name: str) -> bool:
        return name not in self.users and self.nodes[name].config.schema == "staging"

    def parents(self, names: Iterable[str]) -> set[str]:
        return {parent for name in names for parent in self._parents[name]}

    def children(self, names: Iterable[str]) -> set[str]:
        return {child for name in names for child in self._children[name]}

    def upstream(self, names: Iterable[str], stopping_at: Collection[str] = ()) -> set[str]:
        """Return these and all that they read, except what is idle or lies behind a stop."""
        return _reached(names, self._parents, {*stopping_at, *self.idle})

    def downstream(self, names: Iterable[str], stopping_at: Collection[str] = ()) -> set[str]:
        return _reached(names, self._children, {*stopping_at, *self.idle})

    def checksum(self) -> str:
        """Return a checksum of riskburden's code, and of any macro that a user may have added."""
        code = [self.nodes[name].raw_code for name in sorted(self.nodes.keys() - self.users)]
        code += [macro.macro_sql for _, macro in sorted(self._manifest.macros.items())]
        library = sorted(Path(__file__).parents[2].rglob("*.py"))
        code += [path.read_text(encoding="utf-8") for path in library]
        return hashlib.sha256("\0".join([*code, repr(subjects())]).encode()).hexdigest()


def _reached(names: Iterable[str], links: Mapping[str, set[str]], stops: set[str]) -> set[str]:
    found, waiting = set(), list(names)
    while waiting:
        if (name := waiting.pop()) not in found and name not in stops:
            found.add(name)
            waiting += links[name]
    return found
