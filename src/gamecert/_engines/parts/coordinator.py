"""Hands out the parts of one question, and keeps what comes back."""

import math
from dataclasses import dataclass

from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget
from gamecert._engines.parts.ledger import Account
from gamecert._engines.parts.progress import Progress, progress_of
from gamecert._engines.parts.side import Side
from gamecert._engines.parts.tasks import Attempt, GamePart, Result
from gamecert._games.positional import Game
from gamecert._running.runner import Runner

PartRunner = Runner[GamePart | Attempt, Result]

_GROWTH = 64  # a part gets its side's effort so far divided by this, within the bounds of `Pace`
_LONGER = 4  # an attempt's time to that of the one before
# The parts' time to an attempt's, at most. It is less if the parts can give only one answer.
_RARITY, _RARITY_FOR_ONE_ANSWER = 16, 2
# Each worker files the leaves of all the others, which costs more than it saves if they are many.
_MOST_SHARING_LEAVES = 8
_SECONDS_A_STATUS = 1.0


@dataclass(frozen=True)
class Pace:
    """The bounds on a part's effort, and the seconds of the first attempt at the whole game."""

    least: int
    most: int
    first_attempt: float


USUAL_PACE = Pace(30_000_000, 1_000_000_000, 0.25)


class Coordinator:
    """`provers` says who has a search in parts: True is Maker."""

    def __init__(self, account: Account, game: Game, provers: list[bool], pace: Pace) -> None:
        self._account, self._pace = account, pace
        self._sides = {for_maker: Side(account, game, for_maker) for for_maker in provers}
        gives_either = len(provers) == 2 and game.opposing is None
        self._rarity = _RARITY if gives_either else _RARITY_FOR_ONE_ANSWER
        self._number = account.next_number()
        self._next_attempt = account.attempted * _LONGER or math.inf
        self._running: dict[int, GamePart | Attempt] = {}
        self._idle: list[dict[bool, int]] = []  # how far each waiting worker has read the feeds
        self._is_answered = False

    def progress(self) -> Progress | None:
        return progress_of(list(self._sides.values()))

    def run(self, runner: PartRunner, budget: Budget) -> None:
        """Work until the ledger holds an answer, or both searches have given up."""
        status, stated = "", -math.inf
        try:
            while not self._is_answered and self._has_hope():
                if budget.elapsed > stated + _SECONDS_A_STATUS:
                    status, stated = self._status(runner), budget.elapsed
                budget.check(status)
                while runner.has_room and (task := self._next_task(runner.workers)):
                    self._running[self._number] = task
                    runner.submit(self._number, task)
                    self._number += 1
                for number, result in runner.collect():
                    self._take(self._running.pop(number), result)
        except LimitReached:
            for number, result in runner.call_off():
                if result.done or result.found:
                    self._take(self._running.pop(number), result)
            raise
        except KeyboardInterrupt:
            if budget.progress:
                budget.progress(f"interrupted: {self._status(runner)}")
            raise

    def _has_hope(self) -> bool:
        at_work = any(isinstance(task, GamePart) for task in self._running.values())
        return at_work or any(side.has_hope for side in self._sides.values())

    def _status(self, runner: PartRunner) -> str:
        if not runner.workers:
            return "waiting for a worker to join the cluster"
        return str(self.progress() or "starting")

    def _next_task(self, workers: int) -> GamePart | Attempt | None:
        """It is made for the worker that answered last, which is the likeliest to get it."""
        knows = self._idle[-1] if self._idle else {}
        task = self._attempt() or self._part(knows, workers)
        if task and self._idle:
            self._idle.pop()
        return task

    def _attempt(self) -> Attempt | None:
        """The parts try only likely moves, so now and then the engine gets the whole game."""
        seconds = self._next_attempt
        # A short one costs little, and spares a game of a second a minute of parts.
        rarity = min(seconds, self._rarity)
        if seconds * rarity > sum(side.seconds for side in self._sides.values()):
            return None
        self._account.attempted, self._next_attempt = seconds, seconds * _LONGER
        return Attempt(seconds)

    def _part(self, knows: dict[bool, int], workers: int) -> GamePart | None:
        for side in sorted(self._sides.values(), key=lambda side: side.due):
            if choice := side.top.choose():
                effort = min(max(self._pace.least, side.effort // _GROWTH), self._pace.most)
                side.promised += effort
                feed = side.feed(knows.get(side.for_maker, 0), slack=2 * workers)
                shares_leaves = 1 < workers <= _MOST_SHARING_LEAVES
                return GamePart(self._number, side.for_maker, choice, effort, feed, shares_leaves)
        return None

    def _take(self, task: GamePart | Attempt, result: Result) -> None:
        self._idle.append(result.knows)
        if isinstance(task, Attempt):
            if result.found and result.found[1].proof:
                self._account.keep_finding(*result.found)
                self._is_answered = True
            elif result.found or result.failure:
                self._next_attempt = math.inf
            return
        side = self._sides[task.for_maker]
        side.promised -= task.effort
        if result.failure:
            raise LimitReached(result.failure)
        if result.done:
            side.keep(task, result.done)
            self._is_answered |= side.has_won
        else:
            side.top.merge(task.choice, [])
