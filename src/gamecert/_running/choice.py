"""Chooses where tasks run: in this process, in a pool of local ones, or on a Dask cluster."""

import multiprocessing
import os
import pickle
import sys
from collections.abc import Callable

from gamecert._base.limits import Budget
from gamecert._running.in_process import InProcess
from gamecert._running.pool import Overseer, Pool
from gamecert._running.runner import R, Runner, T, Work


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _can_reach_a_pool(work: object) -> bool:
    if multiprocessing.current_process().daemon:  # which may have no children
        return False
    try:
        return sys.platform == "linux" or b"__main__" not in pickle.dumps(work)
    except (pickle.PicklingError, AttributeError, TypeError):
        return False


def open_runner(
    work: Work[T, R],
    budget: Budget,
    scheduler: str | None = None,
    *,
    in_process: bool = False,
    backlog: int = 2,
    overseer: Callable[[Work[T, R], T], Overseer[T, R]] = Overseer,
) -> Runner[T, R]:
    """The scheduler's cluster, or else `budget.jobs` processes if the work can go to them.

    A cluster takes `backlog` tasks for each of its threads. A pool gives each task an `overseer`.
    """
    if scheduler is not None:
        from gamecert._running.cluster import Cluster

        return Cluster(work, budget, scheduler, backlog)
    if in_process or not _can_reach_a_pool(work):
        return InProcess(work, budget)
    return Pool(work, budget, overseer)
