"""Putting the shards' results where a build's marts wait until it is complete."""

from collections.abc import Collection, Sequence

from duckdb import DuckDBPyConnection

from riskburden.commands.run.graph import GATHERED, Graph
from riskburden.commands.run.planning import Shard


def gather(
    warehouse: DuckDBPyConnection, graph: Graph, shards: Sequence[Shard], checked: Collection[str]
) -> None:
    idle = {step for (step,) in warehouse.execute(f"from {graph.idle_steps}").fetchall()}
    views = warehouse.execute("select schema_name, view_name from duckdb_views()").fetchall()
    warehouse.begin()
    # What an earlier build left must not pass for this one's.
    for name in {*GATHERED, *(graph.for_year - set(checked))}:
        node = graph.nodes[name]
        if name in GATHERED or node["unique_id"] not in idle:
            kind = "view" if (node["schema"], node["alias"]) in views else "table"
            warehouse.execute(f"drop {kind} if exists {graph.table(name)}")
    for name in GATHERED:
        files = [str(shard.folder / f"{name}.parquet") for shard in shards]
        rows = "read_parquet(?, hive_partitioning = false)"
        warehouse.execute(f"create table {graph.table(name)} as from {rows}", [files])
    warehouse.commit()
