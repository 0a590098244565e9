"""The compiled searches that each look for one player's win, and may give up.

docs/kernel.md describes them. Each works a given *effort* at a time, in units of about a
nanosecond. Its `share` is the effort that it deserves for each unit of the proof-number search's,
or 0 once it has given up.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from gamecert._algorithms.finding import Finding, Proof, proof_of, witness
from gamecert._algorithms.unordered import Families
from gamecert._base.limits import Budget
from gamecert._base.masks import members, packed
from gamecert._games.goals.listed import Listed
from gamecert._games.positional import Game
from gamecert._native import boards as kernel

RACING_STYLES = (0, 1)  # ways to rank Maker's moves; the later gets less time

_MOST_SETS = 10_000
_MOST_PHASES = 16
_LEAST_GUIDED_VERTICES, _GUIDED_SET_SIZE = 100, 6

# A search has its usual share up to a fair estimate of the work that is left, and less beyond.
# It gets more while the estimate is so low that the end seems near.
_USUAL_SHARE, _LEAST_SHARE = 4, 1 / 16
_FAIR, _FAIR_BY_NETWORK = 1e4, 1e8
_NEAR_THE_END, _GREATEST_FAVOUR = 1e3, 3
# A network's estimate holds steady over a long proof, so if it is still fair by then, it gets more.
_LONG_PROOF, _LONG_PROOFS_SHARE = 2_000_000_000, 16

_PAIRING_EFFORT_A_SET = 20_000
_NEARLY_PAIRED = 0.025  # the part of the sets that may be bare, for the search to go on
_PATIENCE = 400  # times as long
_MOST_PAIRING_EFFORT = 6_000_000_000


def closed_by(game: Game, step: Sequence[object]) -> Finding:
    """Breaker's win by one step of the method `defence`."""
    move = None if game.turns.is_makers(0) else game.legal_moves()[0]
    return Finding(False, move, proof_of("defence", [step], [(move, 0)]))


def paired(game: Game, pairs: Sequence[tuple[int, int]]) -> Finding:
    """Breaker's win by a pairing of the residual sets."""
    finding = closed_by(game, ["pairing", *(v for pair in pairs for v in pair)])
    return replace(finding, witness=witness(game, "pairing", pairs))


class PairingSearch:
    """Looks for a pairing of Maker's residual `sets`. She must never move twice in a row."""

    nodes = bytes = 0

    def __init__(self, game: Game, sets: list[int], budget: Budget) -> None:
        n = len(game.vertices)
        self._game, self._sets, self._spent = game, len(sets), 0
        self._poll = lambda _: budget.check()
        self._search = kernel.Pairing(packed(sets, (n + 7) // 8), n, self._poll)

    @property
    def share(self) -> float:
        near = self._search.bare <= _NEARLY_PAIRED * self._sets
        most = _PAIRING_EFFORT_A_SET * (self._sets + 1) * (_PATIENCE if near else 1)
        return _USUAL_SHARE if self._spent < min(most, _MOST_PAIRING_EFFORT) else 0

    def advance(self, effort: int) -> Finding | None:
        self._spent += effort
        ends = self._search.advance(effort)
        if ends is None:
            return None
        return paired(self._game, list(zip(ends[::2], ends[1::2], strict=True)))


def suits_best_first(game: Game) -> bool:
    """Whether a `BestFirstSearch` takes this game. It knows of no round limit."""
    goals = [game.goal] if game.opposing is None else [game.goal, game.opposing]
    return (
        all(isinstance(goal, Listed) and len(goal.sets) <= _MOST_SETS for goal in goals)
        and len(game.vertices) <= kernel.MOST_VERTICES
        and len(game.turns.opening + game.turns.cycle) <= _MOST_PHASES
        and (game.rounds is None or game.schedule == replace(game, rounds=None).schedule)
    )


def is_guided(game: Game, for_maker: bool, race: Families | None = None) -> bool:
    """Whether this is Maker's search in a game like those that her network was fitted on."""
    assert isinstance(game.goal, Listed)
    turns = game.turns.opening + 2 * game.turns.cycle
    return (
        for_maker
        and not race
        and len(game.vertices) >= _LEAST_GUIDED_VERTICES
        and all(len(vertices) == _GUIDED_SET_SIZE for vertices in game.goal.sets)
        and all(a != b for a, b in pairwise(turns))
    )


def question_of(
    game: Game, for_maker: bool, race: Families | None = None, style: int = 0
) -> kernel.Question:
    assert isinstance(game.goal, Listed)
    return kernel.Question(
        n=len(game.vertices),
        sets=[list(members(mask)) for mask in race[0]] if race else game.goal.sets,
        opposing=[list(members(mask)) for mask in race[1]] if race else [],
        maker=sorted(game.maker),
        breaker=sorted(game.breaker),
        turns=game.turns.opening + game.turns.cycle,
        loop=len(game.turns.opening),
        first_moves=None if game.first_moves is None else game.legal_moves(),
        for_maker=for_maker,
        style=style,
        guided=is_guided(game, for_maker, race),
    )


def share_of(
    for_maker: bool, estimate: float, spent: int, style: int = 0, guided: bool = False
) -> float:
    """The share of a best-first search that has `spent` so much effort, by what is left to do."""
    if math.isinf(estimate := max(1, estimate)):
        return 0
    usual = _USUAL_SHARE / (1 + style)
    by_network = guided or not for_maker
    excess = estimate / (_FAIR_BY_NETWORK if by_network else _FAIR)
    if by_network and excess <= 1 and spent > _LONG_PROOF:
        return _LONG_PROOFS_SHARE
    if estimate < _NEAR_THE_END:
        return usual * min(_GREATEST_FAVOUR, _NEAR_THE_END / estimate)
    return max(_LEAST_SHARE, usual / math.sqrt(max(1, excess)))


def won(
    game: Game, for_maker: bool, proof: Proof, maps: Sequence[Sequence[int]], rounds: int
) -> Finding:
    """A best-first search's win. The kernel names no first move where any will do."""
    ((move, root),) = proof.roots
    if move is None and for_maker == game.turns.is_makers(0):
        move = game.legal_moves()[0]
    data = {"maps": [[None if v < 0 else v for v in names] for names in maps]}
    proof = replace(proof, roots=[(move, root)], data=data)
    return Finding(for_maker, move, proof, rounds if for_maker else None)


class BestFirstSearch:
    """Looks for one player's win. For Breaker's, Maker must never move twice in a row.

    It ignores any sets of Breaker's, unless it is Maker's search and `race` holds the residual
    sets of both players. He must then have at least one, and `style` is one of `RACING_STYLES`.
    """

    def __init__(
        self,
        game: Game,
        for_maker: bool,
        budget: Budget,
        race: Families | None = None,
        style: int = 0,
    ) -> None:
        self._game, self._for_maker = game, for_maker
        self._method = "attack" if race else "zones"
        self._style, self._spent, self._guided = style, 0, is_guided(game, for_maker, race)
        self._poll = lambda _: budget.check()
        self._search = kernel.start(question_of(game, for_maker, race, style), self._poll)

    @property
    def nodes(self) -> int:
        return self._search.nodes

    @property
    def bytes(self) -> int:
        return self._search.bytes

    @property
    def share(self) -> float:
        return share_of(
            self._for_maker, self._search.estimate, self._spent, self._style, self._guided
        )

    def advance(self, effort: int) -> Finding | None:
        self._spent += effort
        if not self._search.advance(effort):
            return None
        solution = self._search.solution()
        proof = Proof(self._method, solution.steps, [(solution.move, solution.root)])
        return won(self._game, self._for_maker, proof, solution.maps, solution.rounds)
