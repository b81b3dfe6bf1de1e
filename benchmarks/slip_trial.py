"""What becomes of ordinary slips in real studies: `python benchmarks/slip_trial.py DATA`.

DATA is the folder of reference data. It prints the table of docs/validation.md.
"""

import re
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from first_release import ROOT
from riskburden.commands.build.session import Session, parse, warehouse_at
from riskburden.commands.build.study import Study
from riskburden.core.errors import CommandError
from slips import ARGENTINA, CANADA, ELEVEN, SLIPS, USA, Slip

FOLDERS = {
    ELEVEN: "blood_pressure",
    CANADA: "canada_pm25",
    ARGENTINA: "national/argentina_2018",
    USA: "national/usa_2010",
}
# A slip is harmless if it moves no headline figure by more than this share.
HARMLESS = 0.001
WARNINGS = "select code, message from input_findings where severity = 'warning' order by rank"
FIGURES = """
    select attributable, attributable_lower, attributable_upper, attributable_rate
    from aggregated_paf
    where cause = 'All causes' and sex = 'both' and age in ('All ages', 'Age-standardized')
    union all select averted, averted_lower, averted_upper, averted_rate from scenario_impact
    order by all
"""


@dataclass(frozen=True)
class Outcome:
    error: str = ""
    warnings: tuple[tuple[str, str], ...] = ()
    figures: tuple[tuple[float | None, ...], ...] = ()


def tables_of(data: Path, study: str) -> dict[str, pd.DataFrame]:
    paths = list((data / FOLDERS[study] / "inputs").glob("*.csv"))
    if study in (ARGENTINA, USA):
        names = ("relative_risk", "tmrel", "risks", "direct_paf")
        paths += [data / "national" / "library" / f"{name}.csv" for name in names]
    tables = {path.stem: pd.read_csv(path, dtype=str) for path in paths}
    risks = tables["relative_risk"].drop(columns=["value_is", "interval_is"], errors="ignore")
    if study == ARGENTINA:
        # Its deaths end at 80+, across the library's split at 85.
        risks = risks[risks["age_start"] != "85"]
        risks = risks.assign(age_end=risks["age_end"].mask(risks["age_end"] == "85"))
    return tables | {"relative_risk": risks}


def write(data: Path, folder: Path, case: Slip | str) -> Path:
    tables = tables_of(data, case if isinstance(case, str) else case.study)
    files = {f"{name}.csv": table for name, table in tables.items()}
    if isinstance(case, Slip):
        changed = case.change(tables.get(case.table, pd.DataFrame()))
        files[case.file or f"{case.table}.csv"] = changed
    for name, table in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        table.to_csv(folder / name, index=False)
    return folder


def _options(folder: Path) -> list[str]:
    study = Study({"inputs": str(folder / "inputs"), "draws": 40}, ROOT, False)
    return [*study.dbt_options(), "--target-path", str(folder), "--log-path", str(folder)]


@cache
def _manifest() -> Any:
    with tempfile.TemporaryDirectory() as scratch:
        return parse(_options(Path(scratch)))


def outcome(data: Path, case: int | str) -> Outcome:
    with tempfile.TemporaryDirectory() as scratch, warehouse_at(Path(scratch, "riskburden.duckdb")):
        write(data, Path(scratch, "inputs"), SLIPS[case] if isinstance(case, int) else case)
        with closing(Session(_manifest(), [*_options(Path(scratch)), "--threads", "1"])) as session:
            try:
                session.build(session.nodes)
            except CommandError as error:
                return Outcome(str(error))
            return Outcome("", tuple(session.rows(WARNINGS)), tuple(session.rows(FIGURES)))


def verdict(untouched: Outcome, slipped: Outcome) -> tuple[str, str]:
    """Return refused, warned of, harmless or silent, and the codes of any new warnings."""
    if slipped.error:
        return "refused" if slipped.error.startswith("The inputs have") else "crashed", ""

    def wording(message: str) -> str:
        return re.sub(r"[\d,.%]+|under ", "", message)

    known = {wording(message) for _, message in untouched.warnings}
    if new := [code for code, message in slipped.warnings if wording(message) not in known]:
        return "warned of", ", ".join(f"`{code}`" for code in dict.fromkeys(new))
    before, after = (np.array(each.figures, dtype=float) for each in (untouched, slipped))
    is_same = before.shape == after.shape and np.allclose(before, after, HARMLESS, equal_nan=True)
    return "harmless" if is_same else "silent", ""


def main(data: Path) -> None:
    cases: list[int | str] = [*FOLDERS, *range(len(SLIPS))]
    with ProcessPoolExecutor(2) as pool:
        outcomes = dict(zip(cases, pool.map(partial(outcome, data), cases), strict=True))
    for study in FOLDERS:
        print(f"{study}, untouched: {len(outcomes[study].warnings)} warning(s)")
        print(*(f"- {message}\n" for _, message in outcomes[study].warnings), sep="")
    verdicts = [verdict(outcomes[slip.study], outcomes[n]) for n, slip in enumerate(SLIPS)]
    print("| Study | Table | Slip | Outcome | New warnings |\n|---|---|---|---|---|")
    for slip, (result, codes) in zip(SLIPS, verdicts, strict=True):
        print(f"| {slip.study} | `{slip.table}` | {slip.description} | {result} | {codes} |")
    print(dict(Counter(result for result, _ in verdicts)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
