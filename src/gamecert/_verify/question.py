"""The question that a claim answers: can Maker force a win from this position?"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import Any

from .aids import MEMORY
from .goals.goal import StatedGoal, Vertices
from .goals.table import read_goal
from .reading import Poll, Rejected, array, index, indices, read_pairs, record, require

MAX_SETS = 1_000_000
MAX_MASK_BITS = 1 << 32  # of all the sets together
_DENSE = 256  # members; with more, one pass over the mask for each would take quadratic time

# A convention says what filling a set means. Under this one, the first player to fill a set of
# their own wins: Maker-Breaker and Maker-Maker. A certificate names only the others.
MAKING = "making"

# Checks a whole certificate, given its header and its steps, or raises `Rejected`.
InnerCheck = Callable[[dict[str, Any], bytes], object]

Family = frozenset[int]  # sets of vertices, each as a bit mask


def members(mask: int) -> Iterator[int]:
    if mask.bit_count() > _DENSE:
        yield from (one.start() for one in re.finditer("1", f"{mask:b}"[::-1]))
        return
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def mask_of(vertices: Iterable[int]) -> int:
    distinct = set(vertices)
    if len(distinct) <= _DENSE:
        return sum(1 << v for v in distinct)
    packed = bytearray(max(distinct) // 8 + 1)
    for v in distinct:
        packed[v // 8] |= 1 << v % 8
    return int.from_bytes(packed, "little")


def minimal(sets: Family, suspects: Iterable[int], poll: Poll) -> Family:
    """`sets` without those that contain another, given that only `suspects` can be contained."""
    if 0 in sets:
        return Family([0])
    # A suspect inside a set has its highest vertex there, so that is where it is looked up.
    by_top: dict[int, list[int]] = {}
    for small in suspects:
        by_top.setdefault(small.bit_length() - 1, []).append(small)
    tops, kept = mask_of(by_top), []
    for s in sets:
        poll()
        if not any(t & s == t != s for v in members(s & tops) for t in by_top[v]):
            kept.append(s)
    return Family(kept)


@dataclass(frozen=True)
class Question:
    """`turns[phase]` says who moves. Play starts at phase 0, and after the last goes to `loop`."""

    n: int
    goal: StatedGoal
    opposing: StatedGoal | None
    maker: Vertices
    breaker: Vertices
    turns: str
    loop: int
    rounds: int | None
    order: list[list[int]]
    first_moves: Vertices | None
    convention: str

    @property
    def free(self) -> int:
        return self.n - len(self.maker) - len(self.breaker)

    def next_phase(self, phase: int) -> int:
        return phase + 1 if phase + 1 < len(self.turns) else self.loop

    def never(self, moves: str) -> bool:
        """Whether two moves in a row, such as "MM", are never made by these players."""
        return moves not in self.turns + self.turns[self.loop]

    def schedule(self, phase: int, rounds: int | None, length: int) -> str:
        """Who makes the next `length` moves, cut off after the last that Maker may use."""
        cycle = self.turns[self.loop :]
        moves = (self.turns[phase:] + cycle * (length // len(cycle) + 1))[:length]
        if rounds is not None and rounds < moves.count("M"):
            moves = moves[: len(moves) - len(moves.split("M", rounds)[-1])]
        return moves.rstrip("B")

    def legal_moves(self) -> set[int]:
        taken = self.maker | self.breaker
        moves = set(range(self.n) if self.first_moves is None else self.first_moves)
        return moves - taken - {high for low, high in self.order if low not in taken}

    def result(self, poll: Poll) -> bool | None:
        """Whether Maker has won, if play is over before it starts."""
        if self.goal.holds(self.maker, poll):
            return True
        if self.opposing and self.opposing.holds(self.breaker, poll):
            return False
        return None if self.schedule(0, self.rounds, self.free) else False

    def families(self, poll: Poll) -> tuple[Family, Family]:
        """For Maker and for Breaker, what is missing from each set that can be filled in time."""
        moves = self.schedule(0, self.rounds, self.free)
        hers = self.goal.missing(self.maker, self.breaker, moves.count("M"), poll)
        if self.opposing is None:
            return self.masks(hers, poll), Family()
        his = self.opposing.missing(self.breaker, self.maker, moves.count("B"), poll)
        return self.masks(hers, poll), self.masks(his, poll)

    def masks(self, sets: Iterable[Vertices], poll: Poll) -> Family:
        masks = set()
        for vertices in sets:
            poll()
            masks.add(mask_of(vertices))
            require(len(masks) <= min(MAX_SETS, MAX_MASK_BITS // self.n), "too many sets to list")
        return Family(masks)

    def swapped(self) -> "Question":
        if self.opposing is None:
            raise Rejected("Breaker has no winning sets of his own")
        turns = self.turns.translate(str.maketrans("MB", "BM"))
        game = replace(self, goal=self.opposing, opposing=self.goal, turns=turns)
        return replace(game, maker=self.breaker, breaker=self.maker)


def _no_inner_proofs(header: dict[str, Any], steps: bytes) -> None:
    raise Rejected("an inner proof cannot be checked here")


@dataclass(frozen=True)
class Assertion:
    """An answer and its proof. Each root is a first move, or None, and the step for after it.

    A proof may hold proofs about smaller games, which its method hands to `check_inner`. A method
    whose row says that it `streams` gets no `steps`, but `chunks` of whole lines, to be read once.
    """

    wins: bool
    roots: list[tuple[int | None, int]]
    data: Any
    steps: bytes
    check_inner: InnerCheck = _no_inner_proofs
    chunks: Iterable[bytes] = ()
    memory: int = MEMORY  # for what such a method has proved


def read_rounds(value: Any) -> int | None:
    return None if value is None else index(value, 1 << 63, "rounds")


def read_game(value: Any) -> Question:
    keys = "vertices goal opposing maker breaker opening cycle rounds order first_moves"
    named = type(value) is dict and "convention" in value
    game = record(value, "the game", *keys.split(), *["convention"] * named)
    convention = game.get("convention", MAKING)
    require(type(convention) is str and named != (convention == MAKING), "no such convention")
    names = array(game["vertices"], "vertices")
    require(all(type(name) in (str, int) for name in names), "a name is a string or an integer")
    n = len(names)
    require(len(set(names)) == n, "two vertices have the same name")
    opening, cycle = game["opening"], game["cycle"]
    require(type(opening) is str and set(opening) <= set("MB"), 'opening is made of "M" and "B"')
    require(type(cycle) is str and set(cycle) == set("MB"), 'cycle is made of both "M" and "B"')
    first = game["first_moves"]
    question = Question(
        n,
        read_goal(game["goal"], n),
        None if game["opposing"] is None else read_goal(game["opposing"], n),
        Vertices(indices(game["maker"], n, "a vertex of Maker's")),
        Vertices(indices(game["breaker"], n, "a vertex of Breaker's")),
        opening + cycle,
        len(opening),
        read_rounds(game["rounds"]),
        read_pairs(game["order"], n, "the order"),
        None if first is None else Vertices(indices(first, n, "a first move")),
        convention,
    )
    require(question.maker.isdisjoint(question.breaker), "both players own one vertex")
    require(first is None or question.legal_moves(), "no listed first move is legal")
    taken = question.maker | question.breaker
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for low, high in question.order:
        require(low in taken or high not in taken, "a claimed vertex has a free one below it")
        sorter.add(high, low)
    try:
        sorter.prepare()
    except CycleError:
        raise Rejected("the order has a cycle") from None
    return question


def read_maps(data: Any, n: int) -> list[list[int]]:
    """The permutations of the vertices that a proof lists in its data."""
    maps = [
        indices(m, n, "a map's entry") for m in array(record(data, "data", "maps")["maps"], "maps")
    ]
    require(all(len(m) == len(set(m)) == n for m in maps), "a map is not a permutation")
    return maps


def image(mask: int, permutation: list[int]) -> int:
    return mask_of(permutation[v] for v in members(mask))
