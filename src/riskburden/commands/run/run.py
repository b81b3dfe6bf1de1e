"""A sharded build from start to end, through the stages that stages.py describes."""

import pickle
import secrets
import shutil
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

from riskburden.commands.build.session import LAST_OF_READING, Session, parse
from riskburden.commands.build.summary import coverage, largest_warnings
from riskburden.commands.run.cluster import Cluster
from riskburden.commands.run.connections import connect
from riskburden.commands.run.dbt_project import Project
from riskburden.commands.run.gathering import Summaries, drop_tables, files_of, gather_steps
from riskburden.commands.run.graph import SETTINGS, Graph
from riskburden.commands.run.planning import burden_years, hand_out, location_sets, periods_of
from riskburden.commands.run.shards import Shards
from riskburden.commands.run.stages import Stages
from riskburden.commands.run.worker import MANIFEST, Recipe
from riskburden.core.errors import CommandError
from riskburden.runtime.opening import DATABASE_VARIABLE, warehouse_path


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
        return _Run(project, folder, inputs).through_stages(cluster, shard_size)
    finally:
        shutil.rmtree(inputs, ignore_errors=True)


class _Run:
    """The warehouse is open only while a stage works in it, and not while the shards do."""

    def __init__(self, project: Project, folder: Path, inputs: Path) -> None:
        self._project, self._folder, self._inputs = project, folder, inputs
        self._database = warehouse_path()
        self._manifest = parse(project.options(folder / "dbt"))
        (inputs / MANIFEST).write_bytes(pickle.dumps(self._manifest))
        self._graph = Graph(self._manifest)
        if readers := Stages(self._graph).readers_of_internals():
            raise CommandError(
                f"Your model(s) {', '.join(readers)} read riskburden's internal tables, which are "
                "whole only in the shards. Read its marts, or use `dbt build`."
            )

    def through_stages(self, cluster: Cluster, shard_size: int) -> list[str]:
        stages = self._prepare()
        graph = self._graph
        if stages.is_checked_whole:
            print("Checking the whole study on this machine", flush=True)
            self._build(stages.pooling)
        with connect(self._database) as warehouse:
            periods = periods_of(warehouse, graph, stages.is_checked_whole)
            has_burden = bool(burden_years(warehouse, graph))
            if not stages.is_checked_whole:
                hand_out(warehouse, graph, stages.checking.given, periods, self._inputs)
        shards = Shards(cluster, self._recipe(has_burden), stages, self._folder, graph.checksum())
        summaries = Summaries(graph, periods, self._inputs)
        if not stages.is_checked_whole:
            shards.check(periods)
            with connect(self._database) as warehouse:
                summaries.gather(warehouse, stages.checked, shards.checked)
            self._build(stages.pooling)

        with connect(self._database) as warehouse:
            hand_out(warehouse, graph, stages.drawing.given, periods, self._inputs)
            sets = {
                period: location_sets(warehouse, graph, period, shard_size)
                for period in periods
                if period.has_results
            }
        shards.draw(sets)

        marts = set(filter(graph.is_mart, stages.results))
        files = {graph.nodes[name].unique_id: files_of(name, shards.results) for name in marts}
        with connect(self._database) as warehouse:
            # What an earlier build left must not pass for this one's.
            drop_tables(warehouse, graph, stages.only_in_shards)
            warehouse.execute(f"update {graph.table(SETTINGS)} set draws = asked_draws")
            gather_steps(warehouse, graph, stages.results - marts, shards.results)
            if stages.reviewed:
                summaries.gather(warehouse, stages.reviewed, shards.reviewed)
        with closing(self._session(_is_finishing=True, _gathered=files)) as session:
            session.run(graph.ids(stages.finishing | marts))
            lines = [*coverage(session), *largest_warnings(session), *session.warnings]
        shards.clear_unused()
        return [f"Built '{self._database}'.", *lines]

    def _prepare(self) -> Stages:
        print("Reading the inputs", flush=True)
        with closing(self._session(_is_checking=True)) as session:
            reading = session.upstream(LAST_OF_READING)
            session.run(reading)
            self._graph = Graph(self._manifest, session.nodes.keys() - session.with_input())
            stages = Stages(self._graph)
            session.run(self._graph.ids(stages.preparing) - reading)
        with connect(self._database) as warehouse:
            years = burden_years(warehouse, self._graph)
        # Otherwise every shard would have the cells of no year, and tell of them.
        has_cells_by_year = bool(years) and (years == {None} or None not in years)
        return Stages(self._graph, stages.needs_all_totals() or not has_cells_by_year)

    def _build(self, names: Iterable[str]) -> None:
        with closing(self._session(_is_checking=True)) as session:
            session.run(self._graph.ids(names))

    def _session(self, **variables: object) -> Session:
        project = self._project.with_variables(**variables)
        return Session(self._manifest, project.options(self._folder / "dbt"))

    def _recipe(self, has_burden: bool) -> Recipe:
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
        return Recipe(self._project, self._inputs, name, tables, ids, columns, stored, has_burden)
