"""Which of the project's models run once, and which in each shard."""

import hashlib
import json
from collections.abc import Collection, Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

from riskburden.runtime.dbt_files import subjects

_DECLARED = [subject.get("shards", {}) for subject in subjects().values()]
# Beside staging and the seeds, these look at more than one year, so shards are given their rows.
POOLED = [name for each in _DECLARED for name in each.get("pooled", [])]
# What the shard of a year gives to the warehouse.
GATHERED = [name for each in _DECLARED for name in each.get("gathered", [])]
# What a shard of some locations gives to that of their year.
HANDED_ON = [name for each in _DECLARED for name in each.get("handed_on", [])]
# A fault that shows only in some draws is found by the shard that makes them: a model of findings,
# and the condition that picks those rows of it.
FAULT_FINDERS = {k: v for each in _DECLARED for k, v in each.get("faults_in_draws", {}).items()}
SHARD = "stg_shard"
SETTINGS = "stg_settings"
# Models wait for these, and read nothing from them.
_GATES = ("int_gate", "int_findings")
CHECKING = [f"+{name}" for name in (*POOLED, *_GATES)]


class Graph:
    def __init__(self, manifest_path: Path) -> None:
        manifest = json.loads(manifest_path.read_text(encoding="utf-8"))
        nodes = {k: n for k, n in manifest["nodes"].items() if n["resource_type"] != "operation"}
        self.nodes: dict[str, Any] = {node["name"]: node for node in nodes.values()}
        self._parents = {
            node["name"]: {
                nodes[k]["name"] for k in node["depends_on"].get("nodes", ()) if k in nodes
            }
            for node in nodes.values()
        }
        self._macros = manifest["macros"]
        idle_steps = manifest["sources"]["source.riskburden.progress.idle_steps"]
        self.idle_steps = '"{schema}"."{name}"'.format(**idle_steps)
        self._tests = {name for name, n in self.nodes.items() if n["resource_type"] == "test"}

    def table(self, name: str) -> str:
        return '"{schema}"."{alias}"'.format(**self.nodes[name])

    def is_mart(self, name: str) -> bool:
        return bool(self.nodes[name]["config"]["materialized"] == "mart")

    @cached_property
    def for_locations(self) -> set[str]:
        return self._upstream([*HANDED_ON, *FAULT_FINDERS], self._once)

    @cached_property
    def for_year(self) -> set[str]:
        models = self._upstream([*GATHERED, *FAULT_FINDERS], self._once)
        own = {name for name in self._tests if self.nodes[name]["package_name"] == "riskburden"}
        return self._upstream(models | {t for t in own if self._parents[t] & models}, self._once)

    @cached_property
    def given(self) -> list[str]:
        """The tables that a shard reads and does not build."""
        read = {parent for name in self.for_year for parent in self._parents[name]}
        return sorted(read - self.for_year - {*_GATES, SHARD})

    def finishing(self, checked: Collection[str]) -> set[str]:
        """Return what is left once the shards are in: findings, other marts and a user's own."""
        others = set(self.nodes) - self._tests - self.for_year
        # The shards have passed this gate, and behind it lie all the draws that they made.
        models = self._upstream(others, [*GATHERED, "int_results_gate"]) - set(checked)
        # The checks ran with one draw, and some findings depend on the true number.
        findings = {name for name in checked if name.startswith("int_findings")}
        renewed = {SETTINGS, *GATHERED}
        models |= {name for name in findings if self._reads(name, renewed, findings)}
        present = {*models, *checked, *GATHERED}
        return models | {test for test in self._tests if self._parents[test] <= present}

    def reading_internals(self) -> list[str]:
        internal = self.for_year - {name for name in GATHERED if self.is_mart(name)}
        return sorted(
            name
            for name, node in self.nodes.items()
            if node["package_name"] != "riskburden" and self._parents[name] & internal
        )

    def checksum(self) -> str:
        code = [self.nodes[name]["raw_code"] for name in sorted(self.for_year)]
        code += [macro["macro_sql"] for _, macro in sorted(self._macros.items())]
        library = sorted(Path(__file__).parents[2].rglob("*.py"))
        code += [path.read_text(encoding="utf-8") for path in library]
        return hashlib.sha256("\0".join(code).encode()).hexdigest()

    @cached_property
    def _once(self) -> set[str]:
        read = {n for n, node in self.nodes.items() if node["config"].get("schema") == "staging"}
        return read | {*POOLED, *_GATES}

    def _reads(self, name: str, tables: set[str], through: set[str]) -> bool:
        parents = self._parents[name]
        return bool(parents & tables) or any(
            self._reads(p, tables, through) for p in parents & through
        )

    def _upstream(self, names: Iterable[str], stopping_at: Collection[str]) -> set[str]:
        found, waiting = set(), list(names)
        while waiting:
            if (name := waiting.pop()) not in found and name not in stopping_at:
                found.add(name)
                waiting += self._parents[name]
        return found
