"""A sharded build from start to end: check once, build the shards on Dask, and finish once."""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from distributed import Client, Future, LocalCluster, as_completed

from riskburden.commands.run.dbt_project import Project
from riskburden.commands.run.gathering import gather
from riskburden.commands.run.graph import CHECKING, SETTINGS, Graph
from riskburden.commands.run.planning import FOLDER_NAME, Shard, plan_shards
from riskburden.commands.run.worker import Recipe, build_shard
from riskburden.core.errors import CommandError
from riskburden.runtime.opening import DATABASE_VARIABLE, open_warehouse, warehouse_path
from riskburden.runtime.threads import thread_count

_SECONDS_TO_CONNECT = 10


def run(
    project: Project, folder: Path, shard_size: int, scheduler: str | None, workers: int | None
) -> None:
    profile = project.folder / "profiles.yml"
    if not profile.is_file() or DATABASE_VARIABLE not in profile.read_text(encoding="utf-8"):
        raise CommandError(
            f"'{project.folder}' has no profiles.yml that takes its path from {DATABASE_VARIABLE}. "
            "Run this in a folder that `riskburden init` wrote, or name one with --project-dir."
        )
    database = warehouse_path()
    scratch = folder / "dbt"

    def build(built: Project, nodes: Iterable[str]) -> None:
        if built.build(nodes, database, scratch, is_shown=True).returncode:
            raise CommandError("dbt stopped, and has said why above.")

    with _client(scheduler, workers) as client:
        build(project.with_variables(_is_checking=True), CHECKING)
        graph = Graph(scratch / "target" / "manifest.json")
        if readers := graph.reading_internals():
            raise CommandError(
                f"Your model(s) {', '.join(readers)} read riskburden's internal tables, which are "
                "whole only in the shards. Read its marts, or use `dbt build`."
            )
        results = json.loads((scratch / "target" / "run_results.json").read_text(encoding="utf-8"))
        checked = {each["unique_id"].split(".")[2] for each in results["results"]} & set(
            graph.nodes
        )
        with open_warehouse(database) as warehouse:
            warehouse.execute(f"update {graph.table(SETTINGS)} set draws = asked_draws")
            shards = plan_shards(warehouse, graph, folder, shard_size)
        _build_shards(client, Recipe.of(project, graph), shards)
    with open_warehouse(database) as warehouse:
        gather(warehouse, graph, shards, checked)
    build(project.with_variables(_is_finishing=True), graph.finishing(checked))
    current = {shard.folder for shard in shards}
    for path in folder.iterdir():
        if FOLDER_NAME.fullmatch(path.name) and path not in current:
            shutil.rmtree(path)


@contextmanager
def _client(scheduler: str | None, workers: int | None) -> Iterator[Client]:
    if scheduler is None:
        count = workers or max(thread_count() // 2, 1)
        # The work is done by dbt in a process of its own, whose memory Dask cannot see or limit.
        with (
            LocalCluster(
                n_workers=count,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address=None,
                # Even with no dashboard it would take port 8787, and warn if that is in use.
                scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                memory_limit=0,
                env={"RISKBURDEN_THREADS": str(max(thread_count() // count, 1))},
            ) as cluster,
            Client(cluster) as client,
        ):
            yield client
        return
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise CommandError(
            f"No Dask scheduler answers at '{scheduler}' ({error}). Check the address, or leave "
            "out --scheduler to use this machine."
        ) from error
    with client:
        yield client


def _build_shards(client: Client, recipe: Recipe, years: list[Shard]) -> None:
    running: dict[Future[str | None], Shard] = {}

    def submit(shard: Shard) -> list[Future[str | None]]:
        if shard.folder.is_dir():
            print(f"Shard {shard.label}: unchanged, kept", flush=True)
            return []
        parts = [future for part in shard.parts for future in submit(part)]
        future = client.submit(build_shard, recipe, shard, *parts, pure=False, retries=1)
        running[future] = shard
        return [future]

    for year in years:
        submit(year)
    if running:
        print(f"Building {len(running)} shard(s) on {len(client.nthreads())} worker(s)", flush=True)
    faults = []
    for count, future in enumerate(as_completed(list(running)), 1):
        fault = repr(future.exception()) if future.status == "error" else future.result()
        label = running[future].label
        print(
            f"Shard {label}: {'FAILED' if fault else 'built'} ({count} of {len(running)})",
            flush=True,
        )
        if fault:
            faults.append(f"Shard {label}:\n{fault}")
    if faults:
        ending = "The marts were left as they were, and finished shards are kept for the next run."
        raise CommandError("\n".join([*faults, ending]))
