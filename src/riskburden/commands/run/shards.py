"""The shards of a run, each named after all that it depends on, so that a rerun can keep it."""

import hashlib
import json
import re
import shutil
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from riskburden.commands.run.cluster import KEPT, Cluster, fault_text
from riskburden.commands.run.graph import HANDED_ON, STAGED, UNSTORED
from riskburden.commands.run.planning import Period
from riskburden.commands.run.stages import Stages
from riskburden.commands.run.worker import Job, Recipe, build_shard, checksums
from riskburden.core.errors import CommandError

_FOLDER_NAME = re.compile(
    r"(\d+|other|undated|given)(-part\d+|-rows|-checks|-findings)?-[0-9a-f]{16}(\.\w+)?"
)


class Shards:
    def __init__(
        self, cluster: Cluster, recipe: Recipe, stages: Stages, folder: Path, code: str
    ) -> None:
        self._cluster, self._recipe, self._stages = cluster, recipe, stages
        self._folder, self._code = folder, code
        self._checksums: dict[Period, dict[str, str]] = {}
        # For each period, the folder of what it has handed back.
        self.checked: dict[Period, Path] = {}
        self.reviewed: dict[Period, Path] = {}
        self.results: dict[Period, Path] = {}

    def stage(self, periods: list[Period]) -> dict[Period, Path]:
        """Return the folder of each period's rows."""
        work = self._stages.staging
        self._take_checksums(periods, work.given)
        folders = {period: self._named(period, "-rows", cites_rows=True) for period in periods}
        jobs = [Job(each.label, each, work, {folders[each]: STAGED - UNSTORED}) for each in periods]
        self._build([job for job in jobs if not job.is_done()], "Staging", "staged")
        return folders

    def check(self, periods: list[Period]) -> None:
        stages = self._stages
        self._take_checksums(periods, stages.checking.given)
        tables = stages.checked | stages.carried
        jobs = []
        for period in periods:
            self.checked[period] = self._named(period, "-checks", sorted(tables), cites_rows=True)
            jobs.append(Job(period.label, period, stages.checking, {self.checked[period]: tables}))
        self._build([job for job in jobs if not job.is_done()], "Checking", "checked")

    def draw(self, location_sets: Mapping[Period, list[list[str]]]) -> None:
        stages = self._stages
        self._take_checksums(list(location_sets), stages.drawing.given)
        jobs = []
        for period, sets in location_sets.items():
            job = self._drawing(period, sets)
            if self.results[period].is_dir():
                print(f"Shard {period.label}: unchanged, kept", flush=True)
                # Its findings cite rows by number, and those may have moved.
                label = f"{period.label}, findings"
                job = Job(label, period, stages.reviewing, job.outputs, checked=job.checked)
            jobs += [] if job.is_done() else [job]
        self._build(jobs, "Building", "built")

    def clear_unused(self, staged: Collection[Path]) -> None:
        used = {*staged, *self.checked.values(), *self.reviewed.values(), *self.results.values()}
        for path in self._folder.iterdir():
            if _FOLDER_NAME.fullmatch(path.name) and path not in used:
                shutil.rmtree(path)

    def _drawing(self, period: Period, sets: list[list[str]]) -> Job:
        stages, outputs = self._stages, {}
        if stages.reviewed:
            self.reviewed[period] = self._named(period, "-findings", cites_rows=True)
            outputs[self.reviewed[period]] = stages.reviewed
        self.results[period] = self._named(period, "", sorted(stages.results))
        outputs[self.results[period]] = stages.results
        whole = Job(period.label, period, stages.drawing, outputs, True, self.checked.get(period))
        if not sets:
            return whole
        parts = [
            replace(
                whole,
                label=f"{period.label}, part {number} of {len(sets) - 1}",
                work=stages.drawing_part,
                outputs={self._named(period, f"-part{number}", own): HANDED_ON},
                own_locations=own,
            )
            for number, own in enumerate(sets[:-1], 1)
        ]
        return replace(whole, own_locations=sets[-1], parts=parts)

    def _named(self, period: Period, kind: str, *more: object, cites_rows: bool = False) -> Path:
        rows = {
            name: checksum if cites_rows else checksum.partition(":")[0]
            for name, checksum in self._checksums[period].items()
        }
        nodes = sorted(self._stages.drawing.nodes)
        text = json.dumps([self._code, nodes, self._recipe.has_burden, rows, *more], sort_keys=True)
        digest = hashlib.sha256(text.encode()).hexdigest()[:16]
        return self._folder / f"{period.name}{kind}-{digest}"

    def _take_checksums(self, periods: list[Period], tables: Collection[str]) -> None:
        tasks = {}
        for period in periods:
            lacking = set(tables) - self._checksums.setdefault(period, {}).keys()
            tasks[self._cluster.submit(checksums, self._recipe, period, lacking)] = period
        for task, found in self._cluster.results(tasks):
            self._checksums[tasks[task]] |= found

    def _build(self, jobs: list[Job], doing: str, done: str) -> None:
        tasks: dict[Any, Job] = {}

        def submit(job: Job) -> Any:
            parts = [submit(part) for part in job.parts if not part.is_done()]
            task = self._cluster.submit(build_shard, self._recipe, job, *parts)
            tasks[task] = job
            return task

        for job in jobs:
            submit(job)
        if tasks:
            print(f"{doing} {len(tasks)} shard(s)", flush=True)
        faults = []
        for count, (task, outcome) in enumerate(self._cluster.as_done(tasks), 1):
            label = tasks[task].label
            state = "FAILED" if outcome else done
            print(f"Shard {label}: {state} ({count} of {len(tasks)})", flush=True)
            faults += [f"Shard {label}:\n{fault_text(outcome)}"] if outcome else []
        if faults:
            raise CommandError("\n".join([*faults, KEPT]))
