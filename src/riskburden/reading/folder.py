"""An input folder as a stream of records: its rows, its files and the findings about them.

Nothing here raises on bad input. A fault becomes a finding, so that the build can report all of
them at once and without a stack trace.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import pyarrow as pa

from riskburden.core.findings import Finding, UnreadableFileError
from riskburden.reading.age_columns import open_last_bands
from riskburden.reading.aliases import link_aliases
from riskburden.reading.columns import Contract
from riskburden.reading.gbd.causes import link_other_names
from riskburden.reading.gbd.codes import decode_ids
from riskburden.reading.gbd.disability_weights import prepare_weight_list
from riskburden.reading.gbd.hierarchies import link_by_id
from riskburden.reading.gbd.identities import name_ids
from riskburden.reading.gbd.relative_risks import Exposed, is_relative_risk_table, unfold
from riskburden.reading.gbd.results import prepare_export
from riskburden.reading.grid import Grid
from riskburden.reading.headers import TABLE_SYNONYMS
from riskburden.reading.hidden_totals import places_that_are_totals
from riskburden.reading.implied_causes import ImpliedCauses
from riskburden.reading.measures import keep_counts, set_aside_standardised
from riskburden.reading.records import all_records, record_schema
from riskburden.reading.scratch import scratch_in
from riskburden.reading.sources import Sources, open_folder
from riskburden.reading.study import Steps, Study


def read_folder(
    folder: Path, tables: Contract, steps: Steps | None = None, scratch: Path | None = None
) -> pa.RecordBatchReader:
    """Read and check everything, and then stream it. Large columns wait in the folder `scratch`."""
    with scratch_in(scratch):
        return _Reading(_sources(folder, tables), tables).records(steps or Steps())


def _sources(folder: Path, tables: Contract) -> Sources:
    try:
        sources = open_folder(folder, tables)
    except OSError as error:
        message = (
            f"The inputs folder '{folder}' does not exist or cannot be read ({error.strerror}). "
            f"Check its name; a relative path starts from '{Path.cwd()}'."
        )
        sources = Sources(findings=[Finding("error", "inputs", "no_inputs", message)])
    if not sources.grids and not any(finding.severity == "error" for finding in sources.findings):
        sources.findings.append(Finding("error", "inputs", "no_inputs", _no_table(folder, tables)))
    return sources


def _no_table(folder: Path, tables: Contract) -> str:
    if (inner := folder / "inputs").is_dir():
        return (
            f"'{folder}' holds no input table itself, only a folder named inputs. Name that "
            f"folder instead: '{inner}'."
        )
    return (
        f"The inputs folder '{folder}' holds no input table. Name each file after its table, "
        f"as in burden.csv. The tables are {', '.join(sorted(tables))}."
    )


class _Reading:
    """The steps from grids to records. A grid that fails one step is left out of the later ones."""

    def __init__(self, sources: Sources, tables: Contract) -> None:
        self._tables = tables
        self._sources = sources
        self._study = Study(tables, findings=sources.findings)
        self._names = self._study.names
        self._type, self._of = self._study.add, self._study.sheets
        # The burden comes first, because its spellings are the ones shown.
        self._pending = sorted(sources.grids, key=lambda each: each[0] != "burden")

    def records(self, steps: Steps) -> pa.RecordBatchReader:
        self._each(_prepare)
        link_other_names(self._names)
        name_ids([grid for _, grid in self._pending], self._names)
        self._each(self._finish_ids)
        self._each(self._type, only=lambda _, grid: not is_relative_risk_table(grid))
        link_aliases(self._of("aliases"), self._names)
        for step in steps.before_deriving:
            step(self._study)
        for name, table in self._tables.items():
            if table.derive and self._of(name):
                table.derive(self._study)
        self._study.workbooks = [grid for _, grid in self._pending if is_relative_risk_table(grid)]
        for step in steps.before_workbooks:
            step(self._study)
        self._each(self._unfold, only=lambda _, grid: is_relative_risk_table(grid))
        for step in steps.after_workbooks:
            step(self._study)
        for name, table in self._tables.items():
            if table.side_files:
                files = self._sources.side_files.get(name, {})
                self._sources.findings += table.side_files.attach(self._of(name), files)
        open_last_bands([sheet for sheet in self._of() if sheet.table.holds_counts])
        implied = ImpliedCauses(self._of(), self._names)
        self._type("causes", implied.grid())
        of_places = places_that_are_totals(self._of("burden"), self._of("locations"), self._names)
        made = [(sheet.table.name, sheet.grid) for sheet in self._of()]
        findings = [
            Finding(severity, table, code, message, origins)
            for table, grid in {id(g): (t, g) for t, g in (*self._sources.grids, *made)}.values()
            for severity, code, message, origins in grid.notes
        ]
        return all_records(
            [each for each in self._study.typed if each[0].table.name != "aliases"],
            self._names,
            self._sources.checksums,
            [*self._sources.findings, *findings, *implied.findings(), *of_places],
            record_schema(self._tables),
        )

    def _each(
        self,
        step: Callable[[str, Grid], object],
        only: Callable[[str, Grid], bool] = lambda table, grid: True,
    ) -> None:
        for table, grid in [each for each in self._pending if only(*each)]:
            try:
                step(table, grid)
            except UnreadableFileError as error:
                grid.note("error", "unreadable_file", str(error))
                self._pending = [each for each in self._pending if each[1] is not grid]

    def _finish_ids(self, table: str, grid: Grid) -> None:
        dimension = table.removesuffix("s")
        if self._tables[table].has("parent") and "parent_id" in grid and f"{dimension}_id" in grid:
            link_by_id(grid, dimension)
        grid.drop("location_id", "cause_id", "risk_id")

    def _unfold(self, table: str, grid: Grid) -> None:
        if table != "relative_risk":
            raise UnreadableFileError(f"it holds relative risks, not {table}. Move or rename it.")
        key_of = partial(self._names.key, "risk")
        exposed = {
            key_of(risk): Exposed(risk, is_categorical=kind == "category")
            for sheet in self._of("exposure")
            for risk, kind in sheet.text("risk").pairs(sheet.text("kind").filled("unknown"))
        }
        for sheet in self._of("risks"):
            columns = (sheet.text(name).to_list() for name in ("risk", "direction", "unit"))
            for risk, direction, unit in zip(*columns, strict=True):
                if risk and (key := key_of(risk)) in exposed and not sheet.grid.is_download:
                    exposed[key] = replace(exposed[key], direction=direction, unit=unit)
        unfold(grid, exposed, key_of)
        if grid.after_unfolding and len(grid):
            grid.after_unfolding()
        self._type(table, grid)


def _prepare(table: str, grid: Grid) -> None:
    """Keep the rows that can be used, and put labels in place of GBD's codes."""
    grid.adopt(TABLE_SYNONYMS.get(table, {}))
    decode_ids(grid)
    if table == "disability_weights" and grid.is_download:
        prepare_weight_list(grid)
    if table not in ("burden", "population"):
        set_aside_standardised(grid)
        return
    if grid.is_download:
        prepare_export(grid, table)
    keep_counts(grid, table)
    if table == "population" and grid.is_download:
        # Rates take no uncertainty from the population, as in GBD.
        grid.drop("measure", "metric", "lower", "upper")
