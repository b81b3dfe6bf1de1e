"""Running NumPy work on every core. NumPy releases the interpreter's lock inside its loops."""

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

Task = TypeVar("Task")
Result = TypeVar("Result")


def thread_count() -> int:
    """Return RISKBURDEN_THREADS if it is set, or else the cores that this process may use."""
    stated = os.environ.get("RISKBURDEN_THREADS", "")
    if stated.isdecimal() and int(stated) > 0:
        return int(stated)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_threads(work: Callable[[Task], Result], tasks: Iterable[Task]) -> Iterator[Result]:
    """Yield the results in the order of the tasks.

    Executor.map takes every task at once. This keeps only one ahead of the threads, so memory does
    not grow with their number.
    """
    threads = thread_count()
    # A thread that comes back from NumPy waits this long for the lock, by default 5 ms.
    sys.setswitchinterval(2e-4)
    with ThreadPoolExecutor(threads) as pool:
        running: deque[Future[Result]] = deque()
        for task in tasks:
            running.append(pool.submit(work, task))
            if len(running) > threads:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
