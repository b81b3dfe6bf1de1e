"""Numerical tasks on every core."""

from collections import deque
from collections.abc import Callable, Sequence

import numpy as np

from riskburden.runtime.memory import python_bytes
from riskburden.runtime.threads import Result, Task, in_threads, thread_count

_BYTES_PER_TASK = 50_000_000


def run_all(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    """Return the results in the order of the tasks.

    Each thread takes the next task as soon as it is free, so none waits for a long one. They run
    under the caller's floating-point settings, which threads do not inherit.
    """
    threads = min(thread_count(), len(tasks), python_bytes() // _BYTES_PER_TASK)
    if threads < 2:
        return [work(task) for task in tasks]
    waiting: deque[int | None] = deque([*range(len(tasks)), *[None] * threads])
    results: dict[int, Result] = {}

    @np.errstate(**np.geterr())
    def drain(_: int) -> None:
        while (place := waiting.popleft()) is not None:
            results[place] = work(tasks[place])

    list(in_threads(drain, range(threads)))
    return [results[place] for place in range(len(tasks))]
