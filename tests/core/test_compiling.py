"""The cache of compiled code, between real processes."""

import os
import subprocess
import sys

LOOPS = """
from riskburden.core.compiling import compiled
from called import step

@compiled
def stepped(x):
    return step(x)
"""
CALLED = """
from riskburden.core.compiling import compiled

@compiled
def step(x):
    return x {}
"""
# Each process waits for the other between reading the cache's index and writing it.
RACING = """
import sys, time
from pathlib import Path
from numba.core.caching import IndexDataCacheFile
from loops import stepped

save = IndexDataCacheFile._save_index

def save_together(self, overloads):
    if "stepped" in self._index_name:
        Path(f"ready {sys.argv[1]}").touch()
        deadline = time.monotonic() + 120
        while len(list(Path().glob("ready *"))) < 2:
            assert time.monotonic() < deadline
            time.sleep(0.01)
    save(self, overloads)

IndexDataCacheFile._save_index = save_together
stepped(eval(sys.argv[1]))
"""
LATER = "from loops import stepped as s; print(s(3), s(0.25), len(s.stats.cache_hits))"


def start(folder, code, *arguments):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("NUMBA_")}
    command = [sys.executable, "-B", "-c", code, *arguments]
    return subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True)


def test_processes_that_compile_at_once_keep_their_own_code_until_a_source_changes(tmp_path):
    (tmp_path / "loops.py").write_text(LOOPS)
    (tmp_path / "called.py").write_text(CALLED.format("+ 1"))
    racers = [start(tmp_path, RACING, argument) for argument in ("1", "1.5")]
    assert [(racer.communicate()[0], racer.returncode) for racer in racers] == [("", 0)] * 2
    assert start(tmp_path, LATER).communicate()[0].split() == ["4", "1.25", "2"]

    (tmp_path / "called.py").write_text(CALLED.format("* 2"))
    assert start(tmp_path, LATER).communicate()[0].split() == ["6", "0.5", "0"]
