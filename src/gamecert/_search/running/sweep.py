"""Runs a list of tasks and adds up their tallies.

Tallies are added in the tasks' order, up to the first counterexample, whichever worker ends first.
So the counts and the counterexample do not depend on the number of workers, or on a restart.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget
from gamecert._running.runner import Runner
from gamecert._search.running.ledger import Ledger
from gamecert._search.running.tasks import Assignment, Tally, Task
from gamecert._search.running.worker import CHECKED, MAX_FAILURES

INTERRUPTED = "interrupted"


def _plus(total: Tally, tally: Tally) -> Tally:
    return Tally(
        total.checked + tally.checked,
        total.met + tally.met,
        tally.found if total.found is None else total.found,
        total.failures + tally.failures,
        total.finished and tally.finished,
        total.outside + tally.outside,
    )


def _ends_the_sweep(tally: Tally) -> bool:
    return tally.found is not None or len(tally.failures) >= MAX_FAILURES or not tally.finished


@dataclass
class Sweeper:
    """`stopped` says which limit ended a sweep. `resumed` counts the instances from the ledger."""

    runner: Runner[Assignment, Tally]
    budget: Budget
    ledger: Ledger | None = None
    stopped: str | None = None
    resumed: int = 0

    def sweep(self, tasks: Iterable[Task], title: str, count: int = 0) -> Tally:
        waiting = enumerate(tasks)
        running: dict[int, Task] = {}
        ahead: dict[int, Tally] = {}  # ended, but behind a task that has not
        total, added, more = Tally(), 0, True
        try:
            while not _ends_the_sweep(total) and (more or running or ahead):
                checked = total.checked + sum(beat[CHECKED] for beat in self.runner.heartbeats)
                parts = f", part {min(added + 1, count)} of {count}" * (count > 1)
                if added not in ahead:
                    self.budget.check(f"{title}{parts}: {checked:,} checked")
                if more and self.runner.has_room and added not in ahead:
                    number, task = next(waiting, (0, None))
                    ended = self._begin(number, task, running) if task else []
                    more = task is not None
                else:
                    ended = [] if added in ahead else self._note(self.runner.collect(), running)
                ahead.update(ended)
                more = more and not any(_ends_the_sweep(tally) for _, tally in ended)
                if added in ahead:
                    total, added = _plus(total, ahead.pop(added)), added + 1
            if not total.finished and total.found is None:
                self.budget.check()
        except (LimitReached, KeyboardInterrupt) as limit:
            self.stopped = str(limit) if isinstance(limit, LimitReached) else INTERRUPTED
            ahead.update(self._note(self.runner.call_off(), running))
            for tally in [Tally(finished=False), *(ahead[number] for number in sorted(ahead))]:
                total = _plus(total, tally)
            return total
        self._note(self.runner.call_off(), running)
        return _plus(total, Tally(finished=not _ends_the_sweep(total) or total.found is not None))

    def _begin(self, number: int, task: Task, running: dict[int, Task]) -> list[tuple[int, Tally]]:
        if self.ledger and (known := self.ledger.recall(task)):
            self.resumed += known.checked
            return [(number, known)]
        running[number] = task
        self.runner.submit(number, Assignment(task))
        return []

    def _note(
        self, ended: list[tuple[int, Tally]], running: dict[int, Task]
    ) -> list[tuple[int, Tally]]:
        for number, tally in ended:
            task = running.pop(number)
            if self.ledger:
                self.ledger.record(task, tally)
        return ended
