"""The course of one search: exhaustive by size, then sampled, then down to the smallest."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from math import inf
from typing import Literal

from gamecert._base.errors import InputError, LimitReached
from gamecert._running.runner import Shift
from gamecert._search.instances import streams
from gamecert._search.instances.classes import Enumerated, Structures
from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.instances.sampling import MAX_SAMPLED_VERTICES
from gamecert._search.instances.shrinking import shrunk
from gamecert._search.instances.survey import Survey, survey
from gamecert._search.running.job import Job, Place, described
from gamecert._search.running.sweep import Sweeper
from gamecert._search.running.tasks import Batch, Exhaust, Failure, Sample, Synthesise, Task
from gamecert._search.running.watchdog import Stopped
from gamecert._search.running.worker import MAX_FAILURES, Bench

Method = Literal["auto", "exhaustive", "random", "local", "sat"]

QUICK = 30_000  # instances of one size that are tried without being asked for
QUICK_GRAPHS = 3000  # a game on a graph's edges is far larger than one on its vertices
FEASIBLE = 10**8  # instances of one size that are tried because `max_vertices` asks for them
MAX_USUAL_VERTICES = 12
USUAL_ENUMERATED_SIZES = 5
MAX_MODELS = 200  # of each size, unless SAT is the only method
_BATCH = 200
_RETRY_SAMPLES = 15_000
_SHRINKING_SECONDS = 30.0


@dataclass
class Campaign:
    """Every size up to `covered` was tried in full, and the claim held on each instance."""

    job: Job
    sweeper: Sweeper
    max_vertices: int | None
    method: Method
    samples: int
    seed: int
    covered: int | None = None
    checked: dict[str, int] = field(default_factory=dict)  # by the way they were made
    in_covered: int = 0
    sampled: range = range(0)
    models_ran_out: bool = False
    met: int = 0
    outside: int = 0
    failures: list[Failure] = field(default_factory=list)
    found: Place | None = None
    found_by: str | None = None
    smallest: bool = False
    _broken: bool = False  # a sweep was cut short, or has a gap

    @property
    def is_done(self) -> bool:
        stuck = len(self.failures) >= MAX_FAILURES or self.sweeper.stopped is not None
        return self.found is not None or stuck

    def _sweep(self, how: str, tasks: Iterable[Task], title: str, parts: int = 0) -> bool:
        """Whether the claim held on every instance of the tasks."""
        tally = self.sweeper.sweep(tasks, title, parts)
        self.checked[how] = self.checked.get(how, 0) + tally.checked
        self.met, self.outside = self.met + tally.met, self.outside + tally.outside
        self.failures += tally.failures
        if tally.found is not None:
            self.found, self.found_by = tally.found, self.found_by or how
        elif not (tally.finished or tally.failures or self.sweeper.stopped):
            self.sweeper.stopped = "a worker was stopped"
        return tally.finished and not tally.failures and tally.found is None

    def _bench(self, seconds: float = inf) -> Bench:
        budget = self.sweeper.budget
        return Bench(self.job, Shift(min(budget.remaining, seconds), budget.memory))

    def _survey(self, over: Structures, n: int) -> Survey:
        """A class's own condition is the user's code, so it runs under the limits."""
        bench = self._bench()
        try:
            with bench.guarded():
                bench.interruptible = True
                return survey(over, n, self.sweeper.budget.check)
        except Stopped:
            raise LimitReached("the time limit ran out") from None
        except LimitReached:
            raise
        except Exception as error:
            raise InputError(f"{self.job.claim.name}: {described(error)}") from None

    def _affordable(self, over: Structures, limit: float, most: int) -> int:
        """The last size up to `most` before the first with more than about `limit` instances."""
        sizes = range((self.covered or 0) + 1, most + 1)
        return next((n - 1 for n in sizes if self._survey(over, n).size > limit), most)

    def _exhaust(self, over: Structures, n: int, max_sets: int | None = None) -> bool:
        over = over if max_sets is None else replace(over, max_sets=max_sets)
        surveyed = self._survey(over, n)
        count = next((k for k in range(1, 4096) if (k + 1) ** 3 > surveyed.size), 4096)
        count = min(count, 16) if over.kind == "trees" else count  # each part lists all trees
        parts = surveyed.split(count)
        title = f"{n} vertices" + (f", at most {max_sets} sets" if max_sets is not None else "")
        return self._sweep("exhaustive", (Exhaust(n, p, max_sets) for p in parts), title, count)

    def _exhaust_up_to(self, last: int) -> None:
        over, latest = self.job.over, 0
        start = over.start if isinstance(over, Enumerated) else 1
        for n in range(start if self.covered is None else self.covered + 1, last + 1):
            if self.sweeper.stopped or self._broken:
                return
            before = self.checked.get("exhaustive", 0)
            if isinstance(over, Enumerated):
                count = 8 if latest >= 200 else 1  # each part runs the whole enumerator
                tasks = [Exhaust(n, streams.Part(k, count)) for k in range(count)]
                held = self._sweep("exhaustive", tasks, f"size {n}", count)
            elif streams.refusal(over, n):
                return
            else:
                held = self._exhaust(over, n)
            latest = self.checked["exhaustive"] - before
            if not held:
                self._broken = True
                return
            self.covered, self.in_covered = n, self.in_covered + latest

    def _samples(self, sizes: range, total: int) -> Iterator[Sample]:
        length = min(max(self.samples // 32, 100), 5000)
        every = 2 if self.job.claim.score is None else 8  # one run in so many is purely random
        for run, done in enumerate(range(0, total, length)):
            local = self.method == "local" or (self.method == "auto" and run % every > 0)
            left = min(length, total - done)
            yield Sample("local" if local else "random", sizes, self.seed, run, left)

    def _explore(self, over: Structures, sizes: range) -> None:
        if not sizes or self.is_done:
            return
        if self.method == "sat" or (self.method == "auto" and self.job.claim.formula):
            from gamecert._search.instances.synthesis import (
                MAX_SYNTHESISED_VERTICES,
                require_synthesisable,
            )

            alone = self.method == "sat"
            small = [n for n in sizes if alone or n <= MAX_SYNTHESISED_VERTICES]
            require_synthesisable(over, small)
            models = self.samples if alone else min(self.samples, MAX_MODELS)
            self.sampled = sizes
            held = self._sweep("sat", [Synthesise(n, models) for n in small], "SAT", len(small))
            self.models_ran_out = held and self.checked["sat"] < models and len(small) == len(sizes)
        if self.method != "sat" and not self.is_done:
            self.sampled = sizes
            self._sweep("sampling", self._samples(sizes, self.samples), "random and local search")

    def _structures(self, over: Structures) -> None:
        claim, asked = self.job.claim, self.max_vertices
        graphs = over.kind in ("graphs", "trees")
        quick = QUICK_GRAPHS if graphs else QUICK
        usual = claim.max_vertices if self.job.other_class is None else None
        explore = claim.explore
        if usual is None:
            usual = self._affordable(over, quick, min(asked or 99, MAX_USUAL_VERTICES))
            explore = usual + (2 if graphs else 4) if explore is None else explore
        top = min(max(explore or 0, usual) if asked is None else asked, MAX_SAMPLED_VERTICES)
        if self.method == "exhaustive":
            if asked is not None and (reason := streams.refusal(over, asked)):
                raise InputError(f"{asked} vertices are too many: {reason}")
            self._exhaust_up_to(usual if asked is None else asked)
        elif self.method != "auto":
            self._explore(over, range(1 if self.method == "sat" else (top + 1) // 2, top + 1))
        else:
            self._exhaust_up_to(min(usual, top))
            if self.is_done or self._broken:
                return
            reach = usual if asked is None else self._affordable(over, FEASIBLE, top)
            if asked is not None and reach < top:
                self._exhaust_up_to(self._affordable(over, quick, top))
            if reach < top:
                self._explore(over, range((self.covered or 0) + 1, top + 1))
            if asked is not None and not self.is_done:
                # With a time limit there is no harm in starting on a size that cannot be finished.
                self._exhaust_up_to(top if self.sweeper.budget.remaining < inf else reach)

    def _try_listed(self) -> None:
        """`also_try` comes last, so that `found_by` tells when the range is not enough."""
        claim, asked = self.job.claim, self.max_vertices or inf
        listed = tuple(h for h in claim.also_try if h.n <= asked)
        if listed and self.method == "auto" and self.job.other_class is None and not self.is_done:
            self._sweep("listed", [Batch(listed, complete=True)], "listed instances")

    def _shrink(self, over: Structures) -> Hypergraph:
        assert isinstance(self.found, Hypergraph)
        bench = self._bench(_SHRINKING_SECONDS)

        def still_fails(h: Hypergraph) -> bool:
            if bench.is_over:
                raise Stopped
            return bench.run(partial(self.job.trial, partial(over.present, h), bench.case)) is False

        try:
            with bench.guarded():
                for self.found in shrunk(self.found, still_fails, over):  # noqa: B020
                    self.sweeper.budget.check("shrinking")
        except Stopped:
            pass
        return self.found

    def _minimise(self, over: Structures) -> None:
        """Go on until nothing with fewer vertices, or as many and fewer sets, fails."""
        limit = FEASIBLE if self.found_by == "exhaustive" else QUICK
        given = self.found_by in ("stream", "listed")
        while not self.sweeper.stopped:
            h = self._shrink(over)
            if given or self.failures or h.n <= (self.covered or 0):
                return
            self._broken = False
            if self._affordable(over, limit, h.n - 1) < h.n - 1:
                # Shrinking ends at a local minimum, so sample a little more just below it.
                below = range(max(self.sampled.start, h.n - 1), h.n)
                effort = min(self.samples, _RETRY_SAMPLES) * (self.found_by == "sampling")
                if below and effort:
                    self._sweep(
                        "sampling", self._samples(below, effort), "looking for a smaller one"
                    )
                if self.found is h:
                    return
                continue
            self._exhaust_up_to(h.n - 1)
            if self.found is not h:
                continue
            if (self.covered or 0) < h.n - 1:
                return
            fewer = len(h) > over.min_sets and over.kind != "trees"
            if fewer and self._survey(replace(over, max_sets=len(h) - 1), h.n).size > limit:
                return
            self.smallest = not fewer or self._exhaust(over, h.n, len(h) - 1)
            if self.found is h:
                return

    def run(self, stream: Iterator[Hypergraph] | None = None) -> None:
        over = self.job.over
        if isinstance(over, Enumerated):
            if stream is not None or self.method not in ("auto", "exhaustive"):
                raise InputError(
                    f"{self.job.claim.name} lists its own instances, and takes no others"
                )
            usual = over.start + USUAL_ENUMERATED_SIZES - 1
            sizes = (self.max_vertices, self.job.claim.max_vertices, usual)
            last = next(n for n in sizes if n is not None)
            self._exhaust_up_to(over.start if over.names else last)
            self.smallest = self.found is not None and not over.names
            return
        if stream is None:
            self._structures(over)
            self._try_listed()
        else:
            batches = iter(lambda: tuple(islice(stream, _BATCH)), ())
            self._sweep("stream", map(Batch, batches), "stream")
        if self.found is not None and self.job.variant is None:
            self._minimise(over)
