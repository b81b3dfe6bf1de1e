"""Running NumPy work on every core. NumPy releases the interpreter's lock inside its loops."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

import duckdb

Task = TypeVar("Task")
Result = TypeVar("Result")
_USUAL_SWITCH_INTERVAL = sys.getswitchinterval()


def thread_count() -> int:
    """Return RISKBURDEN_THREADS if it is set, or else the cores that this process may use."""
    stated = os.environ.get("RISKBURDEN_THREADS", "")
    if stated.isdecimal() and int(stated) > 0:
        return int(stated)
    return min(_visible_cores(), _cpu_quota())


def limit_library_threads() -> None:
    """Keep BLAS and Arrow within a CPU quota, which they ignore. Call it before they are loaded."""
    if _cpu_quota() < _visible_cores():
        os.environ.setdefault("OMP_NUM_THREADS", str(_cpu_quota()))


def _visible_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@cache
def _cpu_quota() -> int:
    """Ask DuckDB, whose default is the cgroup's quota, rounded up, or else the machine's cores."""
    with duckdb.connect() as connection:
        [(threads,)] = connection.execute("select current_setting('threads')").fetchall()
    return int(threads)


@contextmanager
def _quick_switching() -> Iterator[None]:
    """A thread that comes back from NumPy waits this long for the interpreter's lock."""
    sys.setswitchinterval(2e-4)
    try:
        yield
    finally:
        # dbt's own threads run pure Python, and would lose time in taking turns so often.
        sys.setswitchinterval(_USUAL_SWITCH_INTERVAL)


def in_threads(work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
    """Yield the results in the order of the tasks.

    Executor.map takes every task at once. This keeps only one ahead of the threads, so memory does
    not grow with their number.
    """
    threads = thread_count()
    with _quick_switching(), ThreadPoolExecutor(threads) as pool:
        running: deque[Future[Result]] = deque()
        for task in tasks:
            running.append(pool.submit(work, task))
            if len(running) > threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
