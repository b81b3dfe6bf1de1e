"""Running NumPy work on every core. NumPy releases the interpreter's lock inside its loops."""

import os
import sys
import threading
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
_this_thread = threading.local()
# An entry for each pool of threads that is at work.
_switching: list[None] = []


def thread_count() -> int:
    """Return RISKBURDEN_THREADS if it is set, or else the cores that this process may use."""
    stated = os.environ.get("RISKBURDEN_THREADS", "")
    if stated.isdecimal() and int(stated) > 0:
        return int(stated)
    return min(_visible_cores(), _cpu_quota())


def limit_library_threads() -> None:
    """Give BLAS one thread, and keep Arrow within a CPU quota. Call it before they are loaded.

    Our own threads fill the cores, and BLAS's would spin beside them while they wait for work.
    """
    if "OMP_NUM_THREADS" not in os.environ:
        for library in ("OPENBLAS", "MKL"):
            os.environ.setdefault(f"{library}_NUM_THREADS", "1")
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
    _switching.append(None)
    sys.setswitchinterval(2e-4)
    try:
        yield
    finally:
        _switching.pop()
        # dbt's own threads run pure Python, and would lose time in taking turns so often.
        if not _switching:
            sys.setswitchinterval(_USUAL_SWITCH_INTERVAL)


def in_threads(
    work: Callable[[Task], Result],
    tasks: Iterable[Task],
    share_of_memory: Callable[[Task], float] = lambda _: 0,
) -> Iterator[Result]:
    """Yield the results in the order of the tasks.

    Executor.map takes every task at once. This keeps only one ahead of the threads, and fewer where
    their shares of memory would add to more than 1. Within another call's task, whose threads have
    the cores already, it starts none.
    """
    if getattr(_this_thread, "is_worker", False):
        yield from map(work, tasks)
        return
    threads = thread_count()
    pool = ThreadPoolExecutor(threads, initializer=lambda: setattr(_this_thread, "is_worker", True))
    with _quick_switching(), pool:
        running: deque[tuple[Future[Result], float]] = deque()
        for task in tasks:
            share = share_of_memory(task)
            while running and share + sum(taken for _, taken in running) > 1:
                yield running.popleft()[0].result()
            running.append((pool.submit(work, task), share))
            if len(running) > threads:
                yield running.popleft()[0].result()
        while running:
            yield running.popleft()[0].result()
