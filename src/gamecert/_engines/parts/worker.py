"""A worker's side of a solve. It keeps its searches from one part to the next, but needs none."""

import atexit
import json
import os
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from hashlib import sha256
from threading import Lock, Thread

from gamecert._algorithms.boards import question_of
from gamecert._algorithms.finding import Finding
from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget, resident_bytes
from gamecert._base.masks import mask_of
from gamecert._engines import auto
from gamecert._engines.parts.tasks import Attempt, Done, GamePart, Result, Root
from gamecert._engines.parts.top import Open
from gamecert._engines.table import engine_for
from gamecert._games.positional import Game
from gamecert._native import boards as kernel
from gamecert._running.runner import Shift

# Of a part's effort: what it spends however poor it looks, and what makes a proof a lemma.
_LEAST, _WORTH = 1 / 16, 1 / 8192
# Of a worker's memory: what its searches may hold, and what a new one may fill with old lemmas.
_HELD, _PRIMED = 0.5, 0.15
IDLE_SECONDS = 60.0


def find_whole(engine: str, game: Game, budget: Budget) -> tuple[str, Finding]:
    if engine == "auto":
        return auto.find(game, budget, lambda *_: None)
    return engine, engine_for(engine, game).decide(game, budget)


def packed(steps: bytes) -> bytes:
    """Digits and commas shrink as much under a Huffman code as under gzip, and far sooner."""
    packer = zlib.compressobj(strategy=zlib.Z_HUFFMAN_ONLY)
    return packer.compress(steps) + packer.flush()


class _Search:
    """One player's search, and how far it has read that player's feed."""

    def __init__(self, game: Game, for_maker: bool, shift: Shift) -> None:
        self._shift, self._start = shift, time.monotonic()
        self._poll = self._obey  # the kernel holds no reference to it
        self._kernel = kernel.worker(question_of(game, for_maker), self._poll)
        maps = json.dumps(self._kernel.maps, separators=(",", ":")).encode()
        self._maps = sha256(maps).hexdigest()[:32]
        self._map_list: bytes | None = zlib.compress(maps)
        self._token = self.knows = 0

    def _obey(self, _: int) -> None:
        if self._shift.is_called_off():
            raise LimitReached("the part was called off")
        if time.monotonic() - self._start > self._shift.seconds:  # nobody calls off its own process
            raise LimitReached("the time limit ran out")

    @property
    def bytes(self) -> int:
        return self._kernel.bytes

    def work(self, part: GamePart, shift: Shift, memory: int) -> Done:
        feed, choice = part.feed, part.choice
        self._shift, self._start = shift, time.monotonic()
        if self._token in feed.tokens:
            self._kernel.confirm()
            self._map_list = None
        room = int(memory * (1 if feed.since else _PRIMED))
        self._kernel.learn(feed.lemmas, room)
        for leaves in feed.leaves:
            if leaves.kept > self.knows and leaves.token != self._token:
                self._kernel.learn_leaves(leaves.packed, room)
        self._token, self.knows = int.from_bytes(os.urandom(8)), max(self.knows, feed.until)
        least, worth = int(part.effort * _LEAST), int(part.effort * _WORTH)
        got = self._kernel.work(part.number, *choice, least, part.effort, worth, part.shares_leaves)
        left = [
            Open(tuple(o.line), o.answers, mask_of(o.relevant), o.moves, o.hint) for o in got.open
        ]
        return Done(
            token=self._token,
            imports=got.imports,
            steps=packed(got.steps),
            maps=self._maps,
            map_list=self._map_list,
            lemmas=got.lemmas,
            leaves=got.leaves,
            open=left,
            win=got.win and Root(*got.win),
            effort=got.effort,
            positions=got.nodes,
            seconds=time.monotonic() - self._start,
        )

    def close(self) -> None:
        del self._poll, self._kernel  # at once: the poll makes a cycle


_Searches = dict[bool, _Search]


class _Shelf:
    """The searches that no task is using. A cluster's worker outlives the solve, so they expire."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._idle: list[tuple[str, float, _Searches]] = []
        self._is_swept = False

    @contextmanager
    def borrowed(self, run: str) -> Iterator[_Searches]:
        """An exception may leave a search in the middle of a move, so it is then not put back."""
        with self._lock:
            places = [i for i, (owner, _, _) in enumerate(self._idle) if owner == run]
            searches = self._idle.pop(places[-1])[2] if places else {}
        try:
            yield searches
        except BaseException:
            _close(searches)
            raise
        with self._lock:
            self._idle.append((run, time.monotonic(), searches))
            if not self._is_swept:
                self._is_swept = True
                Thread(target=self._sweep, daemon=True).start()

    def _sweep(self) -> None:
        while True:
            time.sleep(IDLE_SECONDS / 4)
            self.clear(IDLE_SECONDS)
            with self._lock:
                if not self._idle:
                    self._is_swept = False
                    return

    def clear(self, idle_for: float = 0) -> None:
        with self._lock:
            while self._idle and time.monotonic() - self._idle[0][1] >= idle_for:
                _close(self._idle.pop(0)[2])


def _close(searches: _Searches) -> None:
    while searches:
        searches.popitem()[1].close()


SHELF = _Shelf()
atexit.register(SHELF.clear)


@dataclass(frozen=True)
class PartWork:
    """The tasks of one run of one question."""

    game: Game
    engine: str
    run_id: str = field(default_factory=lambda: os.urandom(12).hex())

    def run(self, task: GamePart | Attempt, shift: Shift) -> Result:
        memory = Budget(memory=shift.memory).memory
        with SHELF.borrowed(self.run_id) as searches:
            done = found = failure = None
            if isinstance(task, Attempt):
                found, failure = self._attempt(task, shift, memory)
            else:
                done = self._part(task, shift, memory, searches)
            knows = {for_maker: search.knows for for_maker, search in searches.items()}
        return Result(knows, done, found, failure)

    def lost(self, task: GamePart | Attempt, reason: str) -> Result:
        return Result(failure=f"a part was lost: {reason}")

    def _part(self, part: GamePart, shift: Shift, memory: int, searches: _Searches) -> Done | None:
        search = searches.get(part.for_maker)
        if part.feed.since > (search.knows if search else 0):
            return None
        search = searches[part.for_maker] = search or _Search(self.game, part.for_maker, shift)
        done = search.work(part, shift, memory)
        if sum(search.bytes for search in searches.values()) > memory * _HELD:
            searches.pop(max(searches, key=lambda player: searches[player].bytes)).close()
        return done

    def _attempt(
        self, attempt: Attempt, shift: Shift, memory: int
    ) -> tuple[tuple[str, Finding] | None, str | None]:
        def obey() -> None:
            if shift.is_called_off():
                raise LimitReached("the attempt was called off")

        # A budget bounds the whole process, which on a cluster holds other threads' work too.
        memory = max(memory, resident_bytes() + memory // 4)
        budget = Budget(min(attempt.seconds, shift.seconds), memory).pausing(obey)
        try:
            return find_whole(self.engine, self.game, budget), None
        except (LimitReached, MemoryError) as limit:
            return None, (str(limit) or "the memory ran out") if budget.remaining else None
