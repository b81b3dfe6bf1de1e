"""Handing estimates to the study, as rows of exposure and as rows for the mart."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict

import numpy as np
import pyarrow as pa

from riskburden.core.findings import FileRows, Finding
from riskburden.reading.columns import Table
from riskburden.reading.grid import Grid
from riskburden.reading.rules import apply_rules
from riskburden.reading.sheet import Sheet
from riskburden.reading.study import Study
from riskburden.subjects.adults.estimates import ESTIMATES, Doubt, Estimate

_EXPOSURE_NAME = "adults (tabulated)"


def add_estimates(study: Study, estimates: Sequence[Estimate], doubts: Iterable[Doubt]) -> None:
    used = [each for each in estimates if each.is_used]
    exposure = _grid(_EXPOSURE_NAME, study.tables["exposure"], _exposure_rows(used))
    if used:
        study.add("exposure", exposure)
    if estimates:
        sheet = Sheet(ESTIMATES, _grid("adults", ESTIMATES, [asdict(each) for each in estimates]))
        study.typed.append((sheet, apply_rules(sheet)))
    for doubt in doubts:
        severity, origins = doubt.severity, tuple[FileRows, ...]()
        if severity == "warning":
            rows = np.array([doubt.concerns(each) for each in used], dtype=bool)
            origins = exposure.origins(exposure.row_numbers[rows])
            # What the user's own rows replace can make no number wrong.
            if not origins and any(
                e.used_as == "overruled" and doubt.concerns(e) for e in estimates
            ):
                severity = "info"
        study.findings.append(Finding(severity, "adults", doubt.code, doubt.message, origins))


def _exposure_rows(estimates: Sequence[Estimate]) -> list[dict[str, object]]:
    rows = [asdict(e) | {"mean" if e.is_mean else "prevalence": e.value} for e in estimates]
    # Levels cover everyone, so in each draw the largest share must take what the others leave.
    largest = {}
    for number in sorted(range(len(rows)), key=lambda number: estimates[number].value):
        if (each := estimates[number]).level is not None:
            largest[each.location, each.year, each.risk, each.sex, each.age_start] = number
    for number in largest.values():
        rows[number] |= {"lower": None, "upper": None}
    return [row | {"se": None} for row in rows]


def _grid(name: str, table: Table, rows: Sequence[Mapping[str, object]]) -> Grid:
    grid = Grid(name, np.arange(1, len(rows) + 1), header_row=0)
    for column in table.columns:
        if any(column.name in row for row in rows):
            cells = [_cell(row.get(column.name)) for row in rows]
            grid.add(
                column.name, pa.array(cells, pa.float64() if column.is_numeric else pa.string())
            )
    return grid


def _cell(value: object) -> object:
    if not isinstance(value, float):
        return value
    # The last digits depend on the order of the rows, which must not look like a change of input.
    return None if math.isinf(value) else float(f"{value:.11g}")
