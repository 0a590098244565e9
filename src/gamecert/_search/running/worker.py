"""Runs one task: the same code in this process, in a pool and on a cluster."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import islice
from time import monotonic
from typing import Any

from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget
from gamecert._running.runner import Shift
from gamecert._search.claims.questions import SETTING, Oracle, Setting
from gamecert._search.instances import streams
from gamecert._search.instances.classes import Enumerated, Structures
from gamecert._search.instances.dice import Dice
from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.instances.intake import completed
from gamecert._search.instances.sampling import climb, random_instances
from gamecert._search.running.job import Job, Place, described
from gamecert._search.running.tasks import Assignment, Batch, Exhaust, Failure, Sample, Tally, Task
from gamecert._search.running.watchdog import Stopped, watchdog

MAX_FAILURES = 3
POSITION, CHECKED = 0, 1  # the heartbeat's cells
IDLE = 0  # the position between instances, which count from 1
_NOTICEABLE = 0.5  # an instance that has run this many seconds is named when the search is stopped


class Bench:
    """Tries instances under the limits. Use it inside `with bench.guarded():`."""

    def __init__(self, job: Job, shift: Shift) -> None:
        self.job = job
        self.budget = Budget(shift.seconds, shift.memory)
        self.is_called_off = shift.is_called_off
        self.started: float | None = None  # of the trial in progress
        self.overrun = ""  # which limit that trial has broken
        self.interruptible = False
        self.case: dict[str, Any] = {}

    @property
    def is_over(self) -> bool:
        return self.budget.remaining == 0 or self.is_called_off()

    def _must_stop(self) -> bool:
        started, limit = self.started, self.job.instance_timeout
        if started is not None and monotonic() - started > limit:
            self.overrun = f"no verdict within {limit:g} s"
        elif started is not None and self.budget.spare_memory == 0:
            self.overrun = "the memory limit ran out"
        return self.interruptible and (bool(started and self.overrun) or self.is_over)

    @contextmanager
    def guarded(self, referee: Oracle | None = None) -> Iterator[None]:
        token = SETTING.set(Setting(self.budget, referee))
        try:
            with watchdog(self._must_stop):
                yield
        finally:
            SETTING.reset(token)

    def run(self, trial: Callable[[], bool | None]) -> bool | Failure | None:
        """The verdict of a trial, or why there is none."""
        self.overrun = ""
        self.case.clear()
        self.started = started = monotonic()
        try:
            try:
                self.interruptible = True
                verdict = trial()
            finally:
                self.interruptible, self.started = False, None
            if not self.overrun:  # else the claim may have swallowed `Stopped`
                return verdict
            failure = Failure("limit", self.overrun)
        except (Stopped, LimitReached, MemoryError) as limit:
            spent = monotonic() - started
            if self.is_over and not self.overrun and spent < _NOTICEABLE:
                raise Stopped from None
            cause = f"still running after {spent:.1f} s" if self.is_over else str(limit)
            failure = Failure("limit", self.overrun or cause or "the memory ran out")
        except (Exception, SystemExit) as error:
            failure = Failure("error", described(error))
        finally:
            self.interruptible, self.started = False, None
        parameters = ", ".join(f"{key}={value!r:.200}" for key, value in self.case.items())
        return replace(failure, parameters=parameters)


class _TaskRun:
    def __init__(self, bench: Bench, task: Task) -> None:
        self.bench, self.job, self.task = bench, bench.job, task
        self.outside = 0
        self.verdict: bool | Failure | None = None

    def poll(self) -> None:
        if self.bench.is_over:
            raise Stopped

    def score(self, h: Hypergraph) -> float:
        """Without a score of the claim's own, local search keeps to where its hypothesis holds."""
        own = self.job.claim.score
        return float(self.verdict is True) if own is None else own(self.job.instance_at(h))

    def structures(self, over: Structures) -> Iterator[Hypergraph]:
        task = self.task
        if isinstance(task, Exhaust):
            over = over if task.max_sets is None else replace(over, max_sets=task.max_sets)
            return streams.instances(over, task.n, task.part, self.poll)
        if isinstance(task, Batch):
            return iter(task.given) if task.complete else self.admitted(over, task)
        if isinstance(task, Sample):
            dice = Dice(task.seed, task.method, task.run)
            if task.method == "random":
                return islice(random_instances(over, task.sizes, dice), task.length)
            return islice(climb(over, task.sizes, dice, self.score), task.length)
        from gamecert._search.instances.synthesis import synthesised

        wanted = self.job.claim.formula
        return islice(synthesised(over, task.n, wanted, self.bench.budget), task.length)

    def admitted(self, over: Structures, batch: Batch) -> Iterator[Hypergraph]:
        for given in batch.given:
            self.outside += 1
            for number, h in enumerate(completed(given, over, self.poll)):
                self.outside -= number == 0
                yield h

    def places(self) -> Iterator[tuple[Place, Callable[[], Any]]]:
        """Each instance's place, and a function that gives the instance."""
        over, task = self.job.over, self.task
        if isinstance(over, Enumerated):
            assert isinstance(task, Exhaust)
            numbered = islice(
                enumerate(over.by_size(task.n)), task.part.index, None, task.part.parts
            )
            return (((task.n, k), partial(_same, instance)) for k, instance in numbered)
        present = over.present if over.kind in ("graphs", "trees") else _same
        return ((h, partial(present, h)) for h in self.structures(over))


def _same(instance: Any) -> Any:
    return instance


def run_task(job: Job, assignment: Assignment, shift: Shift) -> Tally:
    """Try the claim on a task's instances, up to the first counterexample."""
    bench = Bench(job, shift)
    run, fatal, beat = _TaskRun(bench, assignment.task), assignment.fatal, shift.heartbeat
    checked, met, found, finished = 0, 0, None, False
    failures: list[Failure] = []
    try:
        with bench.guarded():
            try:
                bench.interruptible = True  # enumerators and conditions are the user's code too
                for position, (place, fresh) in enumerate(run.places(), 1):
                    if position in fatal:
                        verdict: bool | Failure | None = fatal[position]
                    else:
                        beat[POSITION] = position
                        verdict = run.verdict = bench.run(partial(job.trial, fresh, bench.case))
                        beat[POSITION] = IDLE
                    if isinstance(verdict, Failure):
                        failures.append(replace(verdict, place=place))
                        if len(failures) == MAX_FAILURES or bench.is_over:
                            break
                    else:
                        checked, met = checked + 1, met + (verdict is not None)
                        beat[CHECKED] = checked
                        if verdict is False:
                            found, finished = place, True
                            break
                    bench.interruptible = True
                else:
                    finished = True
            finally:
                bench.interruptible = False
    except Stopped:
        pass
    except (LimitReached, MemoryError) as limit:
        if not bench.is_over:
            failures.append(Failure("limit", f"making instances: {str(limit) or 'no memory'}"))
    except (Exception, SystemExit) as error:
        failures.append(Failure("error", f"making instances: {described(error)}"))
    return Tally(checked, met, found, tuple(failures), finished, run.outside)
