"""Tasks on a Dask cluster that the user has started. Dask reruns what a lost worker held."""

import asyncio
import logging
import os
from collections.abc import Callable
from concurrent import futures
from contextlib import suppress
from functools import partial
from time import monotonic, sleep
from typing import Any, Generic

from gamecert._base.errors import InputError, LimitReached
from gamecert._base.limits import Budget
from gamecert._running.runner import (
    CANCELLED,
    SHORT_WAIT,
    Inbox,
    R,
    Raised,
    Shift,
    T,
    Work,
    result_of,
)

_CONNECT_SECONDS = 10.0
_RECOUNT_SECONDS = 2.0
_FETCH_SECONDS = 1.0  # for the results that are ready when the tasks are called off


class _Parcel(Generic[R]):
    """Dask would look into a result that is a list or a dictionary, and might rebuild it."""

    def __init__(self, result: R | Raised) -> None:
        self.result = result


def _run_remotely(work: Work[T, R], task: T, seconds: float) -> _Parcel[R]:
    """Dask cannot stop a running task, so the task has to look whether it is still wanted."""
    from distributed import get_worker

    worker = get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    limit = worker.memory_manager.memory_limit
    memory = limit // worker.state.nthreads if limit else None
    shift = Shift(seconds, memory, lambda: state.state == "cancelled")
    return _Parcel(result_of(work.run, task, shift))


class Cluster(Generic[T, R]):
    """It has room for `backlog` tasks for each thread of the cluster.

    Results are fetched in the background. A worker may be lost with a result that it has
    announced, and fetching then lasts until another has made it again.
    """

    heartbeats = ()

    def __init__(self, work: Work[T, R], budget: Budget, address: str, backlog: int) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError('--scheduler needs Dask: pip install "dask[distributed]"') from None
        dask: Any = distributed
        try:
            patience = max(1.0, min(_CONNECT_SECONDS, budget.remaining))
            self._client = dask.Client(address, timeout=patience, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"{address}: cannot reach a Dask scheduler there: {error}") from None
        self._work, self._budget, self._backlog = work, budget, backlog
        self._running: dict[futures.Future[_Parcel[R]], tuple[int, T, Any]] = {}  # by their fetch
        self._inbox: Inbox[R] = Inbox()
        self._threads, self._counted = 1, -1e9
        self._count: futures.Future[dict[str, int]] | None = None

    def _ask(self, method: Callable[..., Any], *arguments: object) -> futures.Future[Any]:
        """Calls the client in the background, since a scheduler may never answer."""

        async def answer() -> Any:
            return await method(*arguments, asynchronous=True)

        return asyncio.run_coroutine_threadsafe(answer(), self._client.loop.asyncio_loop)

    @property
    def workers(self) -> int:
        is_due = monotonic() - self._counted > _RECOUNT_SECONDS  # workers come and go
        if is_due and not self._count and self._client.status == "running":
            self._count = self._ask(self._client.nthreads)
            futures.wait([self._count], SHORT_WAIT)
        if self._count and self._count.done():
            with suppress(OSError, RuntimeError, futures.CancelledError):
                self._threads = sum(self._count.result().values())
            self._count, self._counted = None, monotonic()
        return self._threads

    @property
    def has_room(self) -> bool:
        return len(self._running) < self._backlog * max(self.workers, 1)

    def _require_scheduler(self) -> None:
        if self._client.status != "running":
            raise LimitReached("the connection to the Dask scheduler was lost")

    def submit(self, number: int, task: T) -> None:
        self._require_scheduler()
        # As arguments Dask would search the work and the task for keys, and rebuild them.
        call = partial(_run_remotely, self._work, task, self._budget.remaining)
        remote = self._client.submit(call, key=f"gamecert-{os.urandom(12).hex()}")
        self._running[self._ask(self._client.gather, remote)] = number, task, remote

    def collect(self) -> list[tuple[int, R]]:
        self._require_scheduler()
        if not self._inbox.ended:
            if self._running:
                futures.wait(self._running, SHORT_WAIT, futures.FIRST_COMPLETED)
            else:
                sleep(SHORT_WAIT)
        for fetch in [fetch for fetch in self._running if fetch.done()]:
            self._receive(fetch)
        return self._inbox.take()

    def _receive(self, fetch: futures.Future[_Parcel[R]]) -> None:
        number, task, remote = self._running.pop(fetch)
        try:
            result = fetch.result().result
        except (Exception, asyncio.CancelledError) as error:
            what = CANCELLED if remote.cancelled() else "a task was lost on the cluster"
            reason = " ".join(f"{what}: {type(error).__name__}: {error}".splitlines())
            result = self._work.lost(task, reason[:1000])
        remote.release()
        self._inbox.ended.append((number, result))

    def call_off(self) -> list[tuple[int, R]]:
        ready = [f for f, (_, _, remote) in self._running.items() if remote.status == "finished"]
        for fetch in futures.wait(ready, _FETCH_SECONDS).done:
            self._receive(fetch)
        self._abandon()
        return self._inbox.salvage()

    def _abandon(self) -> None:
        """Releasing a task ends its fetch. To cancel that would make Dask log a traceback."""
        for _, _, remote in self._running.values():
            remote.release()
        futures.wait(self._running, _FETCH_SECONDS)
        self._running.clear()

    def close(self) -> None:
        self._abandon()
        # Dask logs a traceback when it closes a client whose scheduler is gone.
        logger = logging.getLogger("distributed.client")
        was_disabled, logger.disabled = logger.disabled, True
        try:
            with suppress(OSError):  # which a time-out is
                self._client.close(timeout=_FETCH_SECONDS)
        finally:
            logger.disabled = was_disabled
