"""Giving tasks to a Dask cluster, and ending with a reason if it can no longer do them."""

import logging
import time
from collections.abc import Callable, Collection, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

from distributed import Client, Future, LocalCluster

from riskburden.core.errors import CommandError
from riskburden.runtime.memory import BUDGET_VARIABLE, budget_bytes
from riskburden.runtime.threads import thread_count

KEPT = "The marts were left as they were, and finished shards are kept for the next run."
_SECONDS_TO_CONNECT = 10
# A scheduler that is busy may be slow, but one that has lost its network never answers.
_SECONDS_TO_ANSWER = 60
_SECONDS_BETWEEN_CALLS = 2
_SECONDS_BETWEEN_LOOKS = 0.1


class Cluster:
    def __init__(self, client: Client, address: str, patience: float) -> None:
        """`patience` is the seconds for which tasks may wait while there is no worker."""
        self._client, self._address, self._patience = client, address, patience
        self._has_had_workers = False
        self._empty_since: float | None = None

    def submit(self, work: Callable[..., Any], *arguments: Any) -> "Future[Any]":
        if self._client.status != "running":
            raise self._lost()
        future: Future[Any] = self._client.submit(work, *arguments, pure=False, retries=1)
        return future

    def as_done(self, futures: Collection["Future[Any]"]) -> Iterator[tuple["Future[Any]", Any]]:
        """Yield each task with its result, or with the exception that it raised."""
        waiting, next_call = list(futures), 0.0
        self._empty_since = None
        while waiting:
            if time.monotonic() >= next_call:
                self._require_workers()
                next_call = time.monotonic() + _SECONDS_BETWEEN_CALLS
            for future in [each for each in waiting if each.done()]:
                if future.cancelled():
                    raise self._lost()
                try:
                    outcome = self._outcome(future)
                except TimeoutError:
                    # Its worker died with the result, so it is being done again.
                    continue
                waiting.remove(future)
                yield future, outcome
            time.sleep(_SECONDS_BETWEEN_LOOKS)

    def results(self, futures: Collection["Future[Any]"]) -> Iterator[tuple["Future[Any]", Any]]:
        """Yield each task with its result. Text or an exception is a fault, and ends the run."""
        for future, outcome in self.as_done(futures):
            if isinstance(outcome, str | BaseException):
                raise CommandError(f"{fault_text(outcome)}\n{KEPT}")
            yield future, outcome

    def _outcome(self, future: "Future[Any]") -> Any:
        if future.status == "error":
            return future.exception()
        fetch = partial(self._client.gather, future, asynchronous=True)
        try:
            return self._client.sync(fetch, callback_timeout=_SECONDS_TO_CONNECT)
        except TimeoutError:
            raise
        except (OSError, CancelledError) as error:
            raise self._lost() from error

    def _require_workers(self) -> None:
        if self._worker_count():
            self._has_had_workers, self._empty_since = True, None
            return
        lack = "has lost all its workers" if self._has_had_workers else "has no workers"
        if self._empty_since is None:
            self._empty_since = time.monotonic()
            print(f"The cluster {lack}. Waiting up to {self._patience} s for one.", flush=True)
        if time.monotonic() - self._empty_since >= self._patience:
            raise CommandError(
                f"The Dask cluster at '{self._address}' {lack}, and none came in "
                f"{self._patience} s. Start some, or if their jobs are still in a queue, raise "
                f"--worker-wait. {KEPT}"
            )

    def _worker_count(self) -> int:
        if (scheduler := self._client.scheduler) is None or self._client.status != "running":
            raise self._lost()
        try:
            return len(self._client.sync(scheduler.ncores, callback_timeout=_SECONDS_TO_ANSWER))
        except (OSError, RuntimeError) as error:
            raise self._lost() from error

    def _lost(self) -> CommandError:
        return CommandError(
            f"The Dask scheduler at '{self._address}' no longer answers. Start it again, and then "
            f"repeat this command. {KEPT}"
        )


def fault_text(outcome: object) -> str:
    return outcome if isinstance(outcome, str) else repr(outcome)


@contextmanager
def open_cluster(scheduler: str | None, workers: int | None, patience: int) -> Iterator[Cluster]:
    """Connect to a scheduler, or with none, start workers on this machine."""
    if scheduler is None:
        with _local_cluster(workers) as local, Client(local) as client:
            yield Cluster(client, local.scheduler_address, patience)
        return
    # Its tracebacks, as it tries to connect again, would bury the one line that says what to do.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT)
    except (OSError, ValueError) as error:
        raise CommandError(
            f"No Dask scheduler answers at '{scheduler}' ({error}). Check the address, or leave "
            "out --scheduler to use this machine."
        ) from error
    try:
        yield Cluster(client, scheduler, patience)
    finally:
        with suppress(OSError):
            client.close(timeout=_SECONDS_TO_CONNECT)


def _local_cluster(workers: int | None) -> LocalCluster:
    count = workers or max(thread_count() // 2, 1)
    return LocalCluster(
        n_workers=count,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # Even with no dashboard it would take port 8787, and warn if that is in use.
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        # The work is done by dbt in a process of its own, whose memory Dask cannot see or limit.
        memory_limit=0,
        env={
            "RISKBURDEN_THREADS": str(max(thread_count() // count, 1)),
            BUDGET_VARIABLE: f"{budget_bytes() // count} bytes",
        },
    )
