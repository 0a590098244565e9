"""One player's side of a solve in parts: the top of the search, its lemmas and its totals."""

import math
from collections import deque
from itertools import chain, islice, takewhile

from gamecert._algorithms.boards import is_guided, question_of, share_of
from gamecert._engines.parts.ledger import Account
from gamecert._engines.parts.tasks import Done, Feed, GamePart, Leaves
from gamecert._engines.parts.top import Habits, Lemma, Top
from gamecert._games.positional import Game
from gamecert._native.boards import habits

_QUICK = 1 / 8
_BREAKERS_KILLING = 0.55
# The latest parts, and their lemmas, that are at hand. A worker that is further behind starts anew.
_REMEMBERED, _REMEMBERED_LEMMAS = 4096, 200_000
_BYTES_OF_LEAVES = 16 << 20  # a worker goes without any older ones


class Side:
    def __init__(self, account: Account, game: Game, for_maker: bool) -> None:
        self._account, self.for_maker = account, for_maker
        self._guided = is_guided(game, for_maker)
        pace, killing = habits(question_of(game, for_maker)), 1 if for_maker else _BREAKERS_KILLING
        self.top = Top(game.turns, for_maker, Habits(*pace, killing))
        self.top.restore(account.nodes(for_maker), account.efforts(for_maker))
        self.parts, self.effort, self.positions, self.lemmas, self.seconds = account.totals(
            for_maker
        )
        self.resumed = self.parts
        self.promised = 0  # the effort of the parts that are running
        self.has_won = (account.win() or [None])[0] == for_maker
        self._latest, self._held = deque[tuple[int, list[Lemma]]](), 0
        self._leaves, self._bytes = deque[Leaves](), 0  # the latest first

    @property
    def has_hope(self) -> bool:
        return self.top.root.estimate < math.inf

    @property
    def due(self) -> float:
        """The side for which this is least has the next turn."""
        share = share_of(self.for_maker, self.top.root.estimate, self.effort, guided=self._guided)
        return (self.effort + self.promised) / share if share else math.inf

    def feed(self, knows: int, slack: int) -> Feed:
        """For a worker that has read so far, or up to `slack` parts less."""
        until = self.parts + 1  # so that only a new worker has read nothing
        is_near = knows > 0 and until - knows <= len(self._latest)
        count = until - knows + slack if is_near else _REMEMBERED
        latest = list(islice(reversed(self._latest), count))
        tokens = [token for token, _ in latest]
        leaves = list(takewhile(lambda leaves: leaves.kept > knows, self._leaves))
        if not is_near:
            return Feed(0, until, self._account.lemmas(self.for_maker), tokens, leaves)
        lemmas = list(chain.from_iterable(lemmas for _, lemmas in reversed(latest)))
        return Feed(until - len(latest), until, lemmas, tokens, leaves)

    def keep(self, part: GamePart, done: Done) -> None:
        was_quick = done.effort < part.effort * _QUICK
        changed = self.top.merge(part.choice, done.open, done.effort, was_quick)
        self._account.keep_part(part, done, changed)
        self.has_won |= done.win is not None
        self.parts += 1
        self.effort += done.effort
        self.positions += done.positions
        self.lemmas += len(done.lemmas)
        self.seconds += done.seconds
        self._remember(done)

    def _remember(self, done: Done) -> None:
        while self._latest and (
            len(self._latest) == _REMEMBERED or self._held > _REMEMBERED_LEMMAS
        ):
            self._held -= len(self._latest.popleft()[1])
        self._latest.append((done.token, done.lemmas))
        self._held += len(done.lemmas)
        if done.leaves:
            self._leaves.appendleft(Leaves(self.parts + 1, done.token, done.leaves))
            self._bytes += len(done.leaves)
        while self._bytes > _BYTES_OF_LEAVES:
            self._bytes -= len(self._leaves.pop().packed)
