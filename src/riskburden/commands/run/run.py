"""A sharded build from start to end, through the stages that stages.py describes."""

import pickle
import secrets
import shutil
from collections.abc import Iterable, Mapping
from contextlib import closing
from functools import partial
from pathlib import Path

from riskburden.commands.build.session import Session, parse
from riskburden.commands.build.summary import coverage, largest_warnings
from riskburden.commands.run.cluster import Cluster
from riskburden.commands.run.connections import STREAMING_SHARE, connect
from riskburden.commands.run.dbt_project import Project
from riskburden.commands.run.gathering import (
    Folders,
    collect_staged,
    drop_tables,
    gather_steps,
    hand_out,
    results_of,
    viewed,
)
from riskburden.commands.run.graph import BY_ROW, RECORDS, SETTINGS, STAGED, UNSTORED, Graph
from riskburden.commands.run.planning import (
    burden_years,
    location_sets,
    periods_of,
    periods_to_stage,
)
from riskburden.commands.run.shards import Shards
from riskburden.commands.run.stages import Stages
from riskburden.commands.run.summaries import Summaries
from riskburden.commands.run.worker import MANIFEST, Recipe
from riskburden.core.errors import CommandError
from riskburden.runtime.dbt_files import working_steps
from riskburden.runtime.opening import DATABASE_VARIABLE, warehouse_path
from riskburden.runtime.packed_steps import pack
from riskburden.runtime.room import with_room
from riskburden.runtime.year_files import files_of


def require_profile(project: Project) -> None:
    profile = project.folder / "profiles.yml"
    if not profile.is_file() or DATABASE_VARIABLE not in profile.read_text(encoding="utf-8"):
        raise CommandError(
            f"'{project.folder}' has no profiles.yml that takes its path from {DATABASE_VARIABLE}. "
            "Run this in a folder that `riskburden init` wrote, or name one with --project-dir."
        )


def run(project: Project, folder: Path, shard_size: int, cluster: Cluster) -> list[str]:
    """Return what the user should be told."""
    # A task of a run that was stopped must not find this run's rows under its own name.
    inputs = folder / f"given-{secrets.token_hex(8)}"
    inputs.mkdir(parents=True)
    try:
        return _Run(project, folder, inputs, cluster).through_stages(shard_size)
    finally:
        shutil.rmtree(inputs, ignore_errors=True)


class _Run:
    """The warehouse is open only while a stage works in it, and not while the shards do."""

    def __init__(self, project: Project, folder: Path, inputs: Path, cluster: Cluster) -> None:
        self._project, self._folder, self._inputs = project, folder, inputs
        self._database, self._cluster = warehouse_path(), cluster
        self._streaming_share: float | None = STREAMING_SHARE
        self._manifest = parse(project.options(folder / "dbt"))
        (inputs / MANIFEST).write_bytes(pickle.dumps(self._manifest))
        self._graph = Graph(self._manifest)
        if readers := Stages(self._graph).readers_of_internals():
            raise CommandError(
                f"Your model(s) {', '.join(readers)} read riskburden's internal tables, which are "
                "whole only in the shards. Read its marts, or use `dbt build`."
            )

    def through_stages(self, shard_size: int) -> list[str]:
        staged = self._stage()
        self._prepare(staged)
        graph = self._graph
        with connect(self._database) as warehouse:
            years = burden_years(warehouse, graph)
        # Otherwise every shard would have the cells of no year, and tell of them.
        has_cells_by_year = bool(years) and (years == {None} or None not in years)
        stages = Stages(graph, Stages(graph).needs_all_totals() or not has_cells_by_year)
        if stages.is_checked_whole:
            print("Checking the whole study on this machine", flush=True)
            self._streaming_share = None
            with connect(self._database) as warehouse:
                hand_out(warehouse, graph, BY_ROW & UNSTORED, self._inputs)
            self._build(stages.pooling)
        with connect(self._database) as warehouse:
            periods = periods_of(warehouse, graph, years, stages.is_checked_whole)
            if not stages.is_checked_whole:
                hand_out(warehouse, graph, stages.checking.given, self._inputs)
        shards = self._shards(stages, has_burden=bool(years))
        summaries = Summaries(self._cluster, graph, periods, self._database, self._inputs)
        if not stages.is_checked_whole:
            shards.check(periods)
            summaries.gather(stages.checked, shards.checked)
            self._build(stages.pooling)

        with connect(self._database) as warehouse:
            hand_out(warehouse, graph, stages.drawing.given, self._inputs)
            with_results = [period for period in periods if period.has_results]
            sets = location_sets(warehouse, graph, with_results, shard_size)
        shards.draw(sets)

        with connect(self._database) as warehouse:
            # What an earlier build left must not pass for this one's.
            drop_tables(warehouse, graph, stages.only_in_shards)
        if stages.reviewed:
            summaries.gather(stages.reviewed, shards.reviewed)
        lines = self._finish(stages, shards.results)
        shards.clear_unused(staged.values())
        return [f"Built '{self._database}'.", *lines]

    def _stage(self) -> Folders:
        print("Reading the inputs", flush=True)
        stages = Stages(self._graph)
        self._build(stages.reading, _records_folder=str(self._inputs / RECORDS))
        with connect(self._database) as warehouse:
            hand_out(warehouse, self._graph, stages.staging.given, self._inputs)
            periods = periods_to_stage(warehouse, self._graph)
        return self._shards(stages).stage(periods)

    def _prepare(self, staged: Folders) -> None:
        files = collect_staged(staged, self._inputs)
        with closing(self._session(files, _is_checking=True)) as session:
            session.run(self._graph.ids(STAGED))
            self._graph = Graph(self._manifest, session.nodes.keys() - session.with_input())
            stages = Stages(self._graph)
            session.run(self._graph.ids(stages.preparing - stages.reading - STAGED))

    def _finish(self, stages: Stages, results: Folders) -> list[str]:
        graph = self._graph
        marts = set(filter(graph.is_mart, stages.results))
        with connect(self._database) as warehouse:
            warehouse.execute(f"update {graph.table(SETTINGS)} set draws = asked_draws")
            gather_steps(warehouse, graph, stages.results - marts, results)
            views = viewed(warehouse, graph, stages.reading | stages.preparing | stages.pooling)
            views |= viewed(warehouse, graph, stages.checked | stages.reviewed)
            kept = {name for name in views - working_steps() if (self._inputs / name).is_dir()}
            steps = {name: files_of(self._inputs / name) for name in sorted(kept)}
            with_room(warehouse, partial(pack, warehouse, steps))
        files = {name: results_of(name, results) for name in marts}
        with closing(self._session(files, _is_finishing=True)) as session:
            session.run(graph.ids(stages.finishing | marts))
            lines = [*coverage(session), *largest_warnings(session), *session.warnings]
        with connect(self._database) as warehouse:
            # The files behind them go with the run.
            drop_tables(warehouse, graph, views)
        return lines

    def _build(self, names: Iterable[str], **variables: object) -> None:
        with closing(self._session({}, _is_checking=True, **variables)) as session:
            session.run(self._graph.ids(names))

    def _session(self, gathered: Mapping[str, list[Path]], **variables: object) -> Session:
        nodes = self._graph.nodes
        project = self._project.with_variables(
            _gathered={nodes[k].unique_id: list(map(str, files)) for k, files in gathered.items()},
            _unstored=sorted(UNSTORED),
            _streaming_share=self._streaming_share,
            **variables,
        )
        return Session(self._manifest, project.options(self._folder / "dbt"))

    def _shards(self, stages: Stages, has_burden: bool = False) -> Shards:
        graph = self._graph
        own = graph.nodes.keys() - graph.users
        columns = {
            name: ", ".join(f'"{c.name}" {c.data_type}' for c in graph.nodes[name].columns.values())
            for name in graph.idle - graph.tests
        }
        tables = {name: graph.table(name) for name in own - graph.tests}
        ids = {name: graph.nodes[name].unique_id for name in own}
        stored = {name: rows for name in own if (rows := graph.stored_rows(name))}
        name = self._database.name
        recipe = Recipe(self._project, self._inputs, name, tables, ids, columns, stored, has_burden)
        return Shards(self._cluster, recipe, stages, self._folder, graph.checksum())
