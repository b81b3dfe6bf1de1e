"""Following a column through the models of a compiled dbt project."""

from typing import Any

from lineage import LineageError, Relation, Source, Sources, trace, union
from riskburden.reading.records import record_schema
from riskburden.subjects.contract import input_tables

Node = dict[str, Any]


class Project:
    def __init__(self, manifest: dict[str, Any]) -> None:
        nodes = [*manifest["nodes"].values(), *manifest["sources"].values()]
        self.tables: dict[str, Node] = {
            node["name"]: node
            for node in nodes
            if node["resource_type"] in ("model", "seed", "source")
        }
        self._queries: dict[str, Relation] = {}
        self._origins: dict[Source, Sources] = {}

    def reads(self, table: str, column: str) -> Sources:
        """Return the columns that a SQL model computes this one from: none for a constant."""
        sources = self._query(table).get(column)
        if sources is None:
            raise LineageError(f"{table}: its SQL has no column {column}")
        return sources

    def origins(self, table: str, column: str) -> Sources:
        """Follow the value up to staging, a seed, Python, or the SQL that first writes it."""
        own = Source(table, column)
        if own not in self._origins:
            is_followed = self._is_sql(table) and self.tables[table]["fqn"][1] != "staging"
            sources = self.reads(table, column) if is_followed else frozenset()
            found = union(self.origins(s.table, s.column) for s in sources if not s.only_decides)
            self._origins[own] = found or frozenset({own})
        return self._origins[own]

    def _is_sql(self, table: str) -> bool:
        return self.tables[table].get("language") == "sql"

    def _query(self, table: str) -> Relation:
        if table not in self._queries:
            node = self.tables[table]
            if not node.get("compiled_code"):
                raise LineageError(f"{table}: the manifest has no compiled SQL. Run `dbt compile`")
            try:
                query = trace(node["compiled_code"], self._table)
            except LineageError as error:
                raise LineageError(f"{table}: {error}") from error
            ids = node["config"].get("meta", {}).get("stored", {}).get("hidden", {})
            if undescribed := sorted(set(query.names) - {*_columns(node), *ids}):
                raise LineageError(f"{table}: its YAML lacks {', '.join(undescribed)}")
            self._queries[table] = query
        return self._queries[table]

    def _table(self, table: str) -> Relation:
        # The rows behind a mart that is a view.
        table = table.removeprefix("next_")
        if table not in self.tables:
            raise LineageError(f"{table} is no model, seed or source")
        # A union can match columns by position, and YAML may list them in another order.
        selected = self._query(table).names if self._is_sql(table) else []
        return Relation.of_table(table, dict.fromkeys([*selected, *_columns(self.tables[table])]))


def input_columns() -> list[str]:
    """The columns that the input tables bring, which their contracts describe."""
    own = record_schema({}).names
    return [name for name in record_schema(input_tables()).names if name not in own]


def _columns(node: Node) -> list[str]:
    is_wide = node["config"].get("meta", {}).get("has_every_input_column")
    return [*node["columns"], *(input_columns() if is_wide else [])]
