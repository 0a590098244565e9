"""Answers a game's questions from a ledger, or by work that is then kept in it."""

import math
import os
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from tempfile import TemporaryDirectory

from gamecert._algorithms.boards import suits_best_first
from gamecert._algorithms.finding import Finding
from gamecert._base.errors import InputError, LimitReached
from gamecert._base.limits import Budget
from gamecert._engines.parts.coordinator import USUAL_PACE, Coordinator, Pace, PartRunner
from gamecert._engines.parts.joining import joined
from gamecert._engines.parts.ledger import Account, SolveLedger
from gamecert._engines.parts.progress import Progress
from gamecert._engines.parts.tasks import Attempt
from gamecert._engines.parts.worker import SHELF, PartWork, find_whole
from gamecert._games.positional import Game
from gamecert._running.choice import open_runner

_NOT_SPLIT = "this game is not split into parts: it runs as one, and is kept only once it is solved"
_GIVEN_UP = "the searches in parts have given up, so the game now runs as one"
_LEAST_MEMORY = 96 << 20  # for each process of a pool


def provers_of(game: Game) -> list[bool]:
    """The players who have a search in parts: True is Maker.

    Both ignore any sets of Breaker's. His win holds even so, and hers only shows that he has none.
    """
    if game.style != "making" or game.order or not suits_best_first(game):
        return []
    if game.turns.maker_moves_singly:
        return [False, True]
    return [True] if game.opposing is None else []


class Keeper:
    def __init__(
        self, ledger: SolveLedger, scheduler: str | None = None, pace: Pace = USUAL_PACE
    ) -> None:
        self._ledger, self._scheduler, self._pace = ledger, scheduler, pace
        self._progress: Progress | None = None

    def take_progress(self) -> Progress | None:
        """That of the latest question to be split since the last call."""
        progress, self._progress = self._progress, None
        return progress

    def find(self, engine: str, game: Game, budget: Budget) -> tuple[str, Finding]:
        """The engine that answered, and what it found."""
        account, provers = Account(self._ledger, game), provers_of(game)
        if found := account.finding():
            return found
        if not (found := self._briefly(engine, game, budget, account)):
            if provers and (kept := self._in_parts(engine, game, budget, account, provers)):
                return kept
            if budget.progress:
                budget.progress(_GIVEN_UP if provers else _NOT_SPLIT)
            found = self._whole(engine, game, budget)
        try:
            account.keep_finding(*found)
        except InputError as error:  # a full disk is no reason to lose the answer too
            if budget.progress:
                budget.progress(f"the answer is not kept: {error}")
        return found

    def _briefly(
        self, engine: str, game: Game, budget: Budget, account: Account
    ) -> tuple[str, Finding] | None:
        """Most games are over before a worker could start. A named cluster is always used."""
        if (seconds := self._pace.first_attempt) > account.attempted:
            if self._scheduler is None:
                with suppress(LimitReached):
                    return find_whole(engine, game, budget.at_most(seconds))
            budget.check()
            account.attempted = seconds
        return None

    def _open(self, engine: str, game: Game, budget: Budget) -> PartRunner:
        """The parts share the memory that is left. With too little, they run in this process."""
        work, spare = PartWork(game, engine), max(1, budget.spare_memory)
        jobs = min(budget.jobs, spare // _LEAST_MEMORY)
        theirs = Budget(budget.remaining, spare, jobs=max(1, jobs))
        return open_runner(work, theirs, self._scheduler, in_process=not jobs, backlog=1)

    def _in_parts(
        self, engine: str, game: Game, budget: Budget, account: Account, provers: list[bool]
    ) -> tuple[str, Finding] | None:
        coordinator = Coordinator(account, game, provers, self._pace)
        try:
            if not account.win():
                with closing(self._open(engine, game, budget)) as runner:
                    coordinator.run(runner, budget)
        finally:
            SHELF.clear()  # parts that ran in this process hold memory that the check needs
            self._progress = coordinator.progress()
        if win := account.win():
            if not win[0] or game.opposing is None:
                return "search", joined(account, game, *win, budget)
            self._progress = None
        return account.finding()

    def _whole(self, engine: str, game: Game, budget: Budget) -> tuple[str, Finding]:
        if self._scheduler is None:
            return find_whole(engine, game, budget)
        with closing(self._open(engine, game, budget)) as runner:
            runner.submit(0, Attempt(math.inf))
            while not (ended := runner.collect()):
                budget.check("solving on the cluster" if runner.workers else "waiting for a worker")
        ((_, result),) = ended
        if not result.found:
            raise LimitReached(result.failure or "the time limit ran out")
        return result.found


@contextmanager
def opened(
    path: str | os.PathLike[str] | None, scheduler: str | None, engine: str
) -> Iterator[Keeper]:
    """Without a `path`, the ledger is a temporary file."""
    if engine not in ("auto", "search"):
        raise InputError(f"--ledger and --scheduler need the engine auto or search, not {engine}")
    with ExitStack() as stack:
        if path is None:
            path = os.path.join(stack.enter_context(TemporaryDirectory()), "ledger")
        ledger = stack.enter_context(closing(SolveLedger(path)))
        with ledger.doubted():
            yield Keeper(ledger, scheduler)
