"""Hands a search's tasks to a runner, and blames the instance at which a worker dies or hangs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from time import monotonic

from gamecert._base.limits import Budget
from gamecert._running.choice import open_runner
from gamecert._running.pool import Overseer
from gamecert._running.runner import CANCELLED, Runner, Shift, Work
from gamecert._search.instances.classes import Structures
from gamecert._search.running.job import Job
from gamecert._search.running.tasks import Assignment, Failure, Tally
from gamecert._search.running.worker import IDLE, POSITION, run_task

_GRACE = 2.0  # seconds that a worker gets to notice a limit by itself
_MOST_DEATHS = 11


@dataclass(frozen=True)
class _Trials:
    job: Job
    on_dask: bool  # which limits memory itself

    def run(self, task: Assignment, shift: Shift) -> Tally:
        return run_task(self.job, task, replace(shift, memory=None) if self.on_dask else shift)

    def lost(self, task: Assignment, reason: str) -> Tally:
        failure = Failure("limit" if reason.startswith(CANCELLED) else "error", reason)
        return Tally(failures=(failure,), finished=False)


class _Blame(Overseer[Assignment, Tally]):
    """An instance is left out once it has outlasted `limit` seconds, or killed two workers."""

    def __init__(self, limit: float, work: Work[Assignment, Tally], task: Assignment) -> None:
        super().__init__(work, task)
        self._limit = limit
        self._lost_at: list[int] = []
        self._position, self._since = IDLE, monotonic()
        self._failure: Failure | None = None

    def is_stuck(self, heartbeat: Sequence[int]) -> bool:
        if (position := heartbeat[POSITION]) != self._position:
            self._position, self._since = position, monotonic()
        if position != IDLE and monotonic() - self._since > self._limit + _GRACE:
            self._failure = Failure("limit", f"no verdict within {self._limit:g} s")
        return self._failure is not None

    def tries_again(self, heartbeat: Sequence[int], reason: str) -> bool:
        position, too_many = heartbeat[POSITION], len(self._lost_at) >= _MOST_DEATHS
        if position in self._lost_at or too_many:
            self._failure = self._failure or Failure("error", reason)
        self._lost_at.append(position)
        if self._failure:
            if position == IDLE or too_many:
                return False
            self.task = replace(self.task, fatal={**self.task.fatal, position: self._failure})
        self._position, self._failure = IDLE, None
        return True

    def last_word(self, reason: str) -> Tally:
        assert self._failure
        failure = replace(self._failure, message=f"making instances: {self._failure.message}")
        return Tally(failures=(failure,), finished=False)


def runner_for(
    job: Job, budget: Budget, scheduler: str | None, in_process: bool
) -> Runner[Assignment, Tally]:
    if isinstance(job.over, Structures) and job.over.kind in ("graphs", "trees"):
        import_module("networkx")  # once, and not in every worker
    work, blame = _Trials(job, scheduler is not None), partial(_Blame, job.instance_timeout)
    return open_runner(work, budget, scheduler, in_process=in_process, overseer=blame)
