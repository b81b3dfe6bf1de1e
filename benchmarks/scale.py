"""Wide studies and many small areas, against the first release. It needs git's history, and Linux.

Usage: python benchmarks/scale.py GENERATOR [wide] [1000] [10000]

GENERATOR is the script wide_study.py of the reference data, which writes the simulated studies.
"""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

from browser import chromium, wait_until_drawn
from first_release import THIS, Release, unpack

SMALL_AREAS = "--causes 5 --risks 1 --pairs 5 --places"
# The generator's options, and the draws.
STUDIES = {
    "warm-up": ("--causes 6 --risks 4 --pairs 12 --scenarios 1 --mediators 1", 20),
    "wide": ("--causes 300 --risks 30 --pairs 300 --scenarios 3 --mediators 10", 1000),
    "1000": (f"{SMALL_AREAS} 1000", 200),
    "10000": (f"{SMALL_AREAS} 10000", 200),
}
# The first release runs out of memory at its own default.
FIRST_SETTINGS = {"wide": {}, "1000": {"RISKBURDEN_MEMORY": "4GB"}}


@dataclass(frozen=True)
class Cost:
    cpu: float
    clock: float
    memory: int
    disk: int
    file: int

    def __str__(self) -> str:
        return (
            f"{self.cpu:.0f} s of CPU, {self.clock:.0f} s by the clock, {self.memory / 1e9:.2f} GB "
            f"of memory, {self.disk / 1e9:.2f} GB of disk at the peak, a file of "
            f"{self.file / 1e6:.0f} MB"
        )


def disk_in_use(folder: Path, process_id: int) -> int:
    """Scratch files have no name, and show only among the process's open files."""
    sizes = {}
    with suppress(OSError):
        opened = Path(f"/proc/{process_id}/fd").iterdir()
        nameless = [link for link in opened if link.readlink().name.endswith("(deleted)")]
        for path in [*folder.rglob("*"), *nameless]:
            with suppress(OSError):
                sizes[path.stat().st_ino] = path.stat().st_blocks * 512
    return sum(sizes.values())


def measured(release: Release, database: Path, *command: object) -> Cost:
    start, disk = time.perf_counter(), 0
    process = release.start(database, str(command[0]), *command[1:])
    output: list[str] = []
    reader = threading.Thread(target=output.extend, args=[process.stdout])
    reader.start()
    while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
        disk = max(disk, disk_in_use(database.parent, process.pid))
        time.sleep(0.5)
    reader.join()
    _, status, usage = ended
    if status:
        raise SystemExit("".join(output[-40:]))
    cpu, clock = usage.ru_utime + usage.ru_stime, time.perf_counter() - start
    return Cost(cpu, clock, usage.ru_maxrss * 1024, disk, database.stat().st_size)


def built(release: Release, name: str, generator: str, folder: Path) -> Cost:
    options, draws = STUDIES[name]
    if not (inputs := folder.parent / f"inputs_{name}").exists():
        subprocess.run([sys.executable, generator, inputs, *options.split()], check=True)
    variables = json.dumps({"inputs": str(inputs), "draws": draws})
    database = folder / name / "riskburden.duckdb"
    return measured(release, database, "dbt", "build", "--vars", variables)


def seconds_to_open(report: Path) -> float:
    with chromium() as browser:
        page, start = browser.new_page(), time.perf_counter()
        page.set_default_timeout(300_000)
        page.goto(report.as_uri())
        page.wait_for_selector(".plot .trace", state="attached")
        wait_until_drawn(page)
        return time.perf_counter() - start


def main(generator: str, *names: str) -> None:
    costs = {}
    with tempfile.TemporaryDirectory() as scratch:
        first = unpack(Path(scratch, "first_release"))
        old, new = Path(scratch, "old"), Path(scratch, "new")
        for release, folder in ((first, old), (THIS, new)):
            built(release, "warm-up", generator, folder)
        for name in names or ("wide", "1000", "10000"):
            now = costs[name] = built(THIS, name, generator, new)
            print(f"{name}: {now}", flush=True)
            if name in FIRST_SETTINGS:
                with patch.dict(os.environ, FIRST_SETTINGS[name]):
                    before = built(first, name, generator, old)
                print(
                    f"  first release: {before}\n  as shares of that: CPU "
                    f"{now.cpu / before.cpu:.2f}, file {now.file / before.file:.2f}",
                    flush=True,
                )
            else:
                database, page = new / name / "riskburden.duckdb", new / "report.html"
                cost = measured(THIS, database, "riskburden", "report", page)
                print(
                    f"  its report: {cost.clock:.0f} s, {cost.memory / 1e9:.2f} GB of memory, "
                    f"{page.stat().st_size / 1e6:.0f} MB, drawn in {seconds_to_open(page):.0f} s",
                    flush=True,
                )
    if {"1000", "10000"} <= costs.keys():
        few, many = costs["1000"], costs["10000"]
        print(
            f"ten times the places: {many.clock / few.clock:.1f} times the time, "
            f"{many.cpu / few.cpu:.1f} times the CPU"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
