"""Building again in one process, without what dbt and the slow steps have done already.

Two thirds of a small build is dbt turning templates into SQL, which depends on no input. So a later
build runs the SQL that an earlier one compiled. A Python step is not run at all if every table that
it reads is as it was. dbt still reads the inputs, and builds the marts.
"""

from collections.abc import Collection
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

from riskburden.commands.build.session import LAST_OF_READING, Session
from riskburden.core.errors import CommandError
from riskburden.core.sql_text import literal
from riskburden.runtime.opening import open_warehouse

# Its hooks make the marts ready, so it and all that follows are dbt's.
_FINDINGS = "model.riskburden.int_findings"


@dataclass(frozen=True)
class Recording:
    """What a complete build leaves for the next, beside its warehouse."""

    code: dict[str, str]
    python_steps: frozenset[str]
    memory_limit: str

    @classmethod
    def of(cls, session: Session, earlier: "Recording | None") -> "Recording":
        code = dict(earlier.code) if earlier else {}
        code |= {key: _code_of(node) for key, node in session.built.items()}
        python = {k for k in session.with_input() if _is_python(session.nodes[k])}
        [(limit,)] = session.rows("select current_setting('memory_limit')")
        return cls(code, frozenset(python), earlier.memory_limit if earlier else limit)


def rebuild(session: Session, recording: Recording, warehouse: Path, finishing: list[str]) -> None:
    """Build into a copy of the recorded build's warehouse, which is of no use if this raises.

    With the options `finishing`, dbt puts the marts in place before all their tests have run.
    """
    nodes = session.nodes
    graph = {key: nodes.keys() & node.depends_on_nodes for key, node in nodes.items()}
    order = list(TopologicalSorter(graph).static_order())
    seeds = {key for key in order if key.startswith("seed.")}
    reading = session.upstream(LAST_OF_READING) - seeds
    read_by_python = {parent for key in recording.python_steps - reading for parent in graph[key]}
    with open_warehouse(warehouse, read_only=True) as earlier:
        before = {key: earlier.execute(_checksum(nodes[key])).fetchall() for key in read_by_python}
    session.run(reading)
    last = _from(_FINDINGS, order, graph)
    due = session.with_input() - reading - seeds
    after: dict[str, Any] = {}

    def is_current(key: str) -> bool:
        if key not in recording.python_steps:
            return False
        for parent in graph[key] - after.keys():
            after[parent] = session.rows(_checksum(nodes[parent]))
        return all(before[parent] == after[parent] for parent in graph[key])

    while due - last:
        session.rows(f"set memory_limit = {literal(recording.memory_limit)}")
        recorded = _ready((due - last) & recording.code.keys(), due, order, graph)
        for key in recorded:
            if not is_current(key):
                _replay(session, key, recording.code[key])
        steps = ", ".join(map(literal, ["", *recorded]))
        session.rows(f"delete from {session.kept_table('steps_left')} where step in ({steps})")
        due -= set(recorded)
        if new := _ready(due - last - recording.code.keys(), due, order, graph):
            session.run(new)
            due -= set(new)
    tests = {key for key in due & recording.code.keys() if key.startswith("test.")}
    session.run(due - tests, finishing)
    for key in tests:
        _replay(session, key, recording.code[key])


def _from(first: str, order: list[str], graph: dict[str, set[str]]) -> set[str]:
    found = {first}
    for key in order:
        if graph[key] & found:
            found.add(key)
    return found


def _ready(
    offered: Collection[str], due: set[str], order: list[str], graph: dict[str, set[str]]
) -> list[str]:
    """Return, in order, those that wait for nothing but each other, even through an idle step."""
    held: set[str] = set()
    for key in order:
        if (key in due and key not in offered) or graph[key] & held:
            held.add(key)
    return [key for key in order if key in offered and key not in held]


def _replay(session: Session, key: str, code: str) -> None:
    node = session.nodes[key]
    if node.resource_type == "test":
        if session.rows(f"from (\n{code}\n) limit 1"):
            raise CommandError(f"The test {node.name} failed.")
    elif _is_python(node):
        session.run_python(node.alias, code)
    else:
        session.rows(code)


def _code_of(node: Any) -> str:
    if node.resource_type == "model":
        return Path(node.build_path).read_text(encoding="utf-8")
    return str(getattr(node, "compiled_code", ""))


def _is_python(node: Any) -> bool:
    return getattr(node, "language", None) == "python"


def _checksum(node: Any) -> str:
    # Only the reader looks at the folder's name.
    columns = "* exclude (inputs)" if node.name == "stg_settings" else "*"
    table = f"(select {columns} from {node.relation_name})"
    return f"select count(*), sum(hash(hash(contents))) from {table} as contents"
