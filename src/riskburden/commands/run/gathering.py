"""Putting the shards' results into the warehouse, all at once or not at all."""

from collections.abc import Collection, Sequence

from duckdb import DuckDBPyConnection

from riskburden.commands.run.graph import GATHERED, Graph
from riskburden.commands.run.planning import Shard
from riskburden.core.sql_text import literal


def gather(
    warehouse: DuckDBPyConnection, graph: Graph, shards: Sequence[Shard], checked: Collection[str]
) -> None:
    warehouse.begin()
    # What an earlier build left must not pass for this one's.
    for name in {*graph.marts, *GATHERED, *(graph.for_year - set(checked))}:
        warehouse.execute(f"drop table if exists {graph.table(name)}")
    for name in GATHERED:
        table, node = graph.table(name), graph.nodes[name]
        files = [str(shard.folder / f"{name}.parquet") for shard in shards]
        warehouse.execute(
            f"create table {table} as from read_parquet(?, hive_partitioning = false)", [files]
        )
        warehouse.execute(f"comment on table {table} is {literal(node['description'])}")
        for column, facts in node["columns"].items():
            described = f'{table}."{column}"'
            warehouse.execute(f"comment on column {described} is {literal(facts['description'])}")
    warehouse.commit()
