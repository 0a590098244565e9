"""The top of one player's search: the open positions that were too hard for a single part.

It knows no rule of the game. The workers list each position's moves and prove its answers, and
this only chooses where they work next, by the same estimates as `native/solvers/boards/tree.hpp`.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

from gamecert._games.rules.turns import Turns
from gamecert._native.boards import DEAREST, FRESH, STRETCH

PASS = -1
_DEEPEST = 200  # moves; the walks here recurse
_BUNDLING = 4  # after a quick part, the next at that position has so many times the moves

Line = tuple[int, ...]
Lemma = tuple[int, int, str]  # as in `native/solvers/boards/parts/lemmas.hpp`


class Habits(NamedTuple):
    """The fields of the search's `Pace` that matter this far up (see `prover.hpp`), and one more.

    A *killer* is a move of the prover's that has won after another of the opponent's moves. Many
    lemmas need its stone, which no estimate knows. So its cost is multiplied by `killing`.
    """

    sunk: float = 0
    tiring: float = 0
    displacing: float = math.inf
    killing: float = 1


class Position(NamedTuple):
    """The stones that have been played since the start, and the phase."""

    maker: int = 0
    breaker: int = 0
    phase: int = 0


class Open(NamedTuple):
    """What a worker says of a position that it left open. On its way there it lists no moves."""

    line: Line
    answers: list[Lemma]
    relevant: int
    moves: list[tuple[int, float, float]] | None
    hint: list[int]


@dataclass(slots=True, eq=False)
class Move:
    vertex: int
    estimate: float
    handicap: float
    position: Position
    node: "Node | None" = None


@dataclass(eq=False)
class Node:
    """Where the opponent moves, `relevant` holds the vertices that no answer covers yet.

    A node that has no moves is a part again, unless its estimate is infinite.
    """

    position: Position
    moves: list[Move] = field(default_factory=list)
    listed: int = 0  # how many moves it had at first
    answers: list[Lemma] = field(default_factory=list)
    relevant: int = -1
    hint: list[int] = field(default_factory=list)
    killers: list[int] = field(default_factory=list)
    estimate: float = 1.0
    effort: int = 0  # of the parts at and below it
    current: int | None = None  # the move that was tried last
    bundle: int = 1  # how many of the opponent's moves go into one part

    def to_json(self) -> list[Any]:
        moves = [(move.vertex, move.estimate, move.handicap) for move in self.moves]
        relevant = f"{self.relevant:x}"
        return [moves, self.listed, self.answers, relevant, self.hint, self.killers, self.estimate]


class Choice(NamedTuple):
    """A position to work on. Once its estimate passes `limit`, another is more promising.

    If it is soon proved, each move of `then` takes the place of the line's last.
    """

    line: Line
    then: Line
    answers: list[list[Lemma]]
    hint: list[int]
    limit: float


class Top:
    """Only the root is held. A settled move is dropped, and the nodes below it go with it."""

    def __init__(self, turns: Turns, for_maker: bool, habits: Habits) -> None:
        self._turns, self._for_maker, self._habits = turns, for_maker, habits
        self._nodes = WeakValueDictionary[Position, Node]()
        self.root = self._nodes[Position()] = Node(Position())
        self._busy: set[Position] = set()
        self._crowd = Counter[Position]()  # how many parts are running at or below each position

    def _is_provers(self, node: Node) -> bool:
        return self._turns.is_makers(node.position.phase) == self._for_maker

    def _after(self, position: Position, vertex: int) -> Position:
        maker, breaker, phase = position
        stone, then = 0 if vertex == PASS else 1 << vertex, self._turns.next_phase(phase)
        if self._turns.is_makers(phase):
            return Position(maker | stone, breaker, then)
        return Position(maker, breaker | stone, then)

    def _along(self, line: Line) -> list[Position]:
        positions = [Position()]
        for vertex in line:
            positions.append(self._after(positions[-1], vertex))
        return positions

    def _refresh(self, node: Node) -> None:
        """Take each move's estimate from its node, which another line may have reached first."""
        for move in node.moves:
            if below := move.node or self._nodes.get(move.position):
                move.node, move.estimate = below, below.estimate
        if node.moves:
            costs = (move.estimate * move.handicap for move in node.moves)
            sunk = self._habits.sunk * node.effort
            estimate = min(costs) if self._is_provers(node) else sum(costs, sunk)
            node.estimate = math.inf if estimate > DEAREST else estimate

    def choose(self) -> Choice | None:
        """The next part, which is taken until `merge`.

        A second move of the prover's is tried only if all that the first needs is being worked on.
        """
        for boldly in (False, True):
            if choice := self._descend(Position(), self.root, DEAREST, boldly, (), set(), 0):
                self._busy.update(self._taken(choice))
                self._crowd += Counter(self._along(choice.line))
                return choice
        return None

    def _taken(self, choice: Choice) -> list[Position]:
        way = self._along(choice.line)
        return [way[-1], *(self._after(way[-2], vertex) for vertex in choice.then)]

    def _descend(
        self,
        position: Position,
        node: Node | None,
        limit: float,
        boldly: bool,
        killers: Collection[int],
        full: set[Position],
        depth: int,
    ) -> Choice | None:
        """`full` gathers the positions below which there is nothing to choose."""
        if position in self._busy or position in full or (node and math.isinf(node.estimate)):
            return None
        if node is None or not node.moves:
            return Choice((), (), [node.answers if node else []], [], limit)
        if depth == _DEEPEST:
            node.moves, node.estimate = [], math.inf
            return None
        self._refresh(node)
        in_order = self._in_order(node, limit, boldly, killers)
        for move, most in in_order:
            below = self._descend(
                move.position, move.node, most, boldly, node.killers, full, depth + 1
            )
            if below:
                if not boldly:
                    node.current = move.vertex
                self._refresh(node)
                if not below.line:
                    free = (m.vertex for m, _ in in_order if m.position not in self._busy)
                    then = () if move.node else tuple(islice(free, node.bundle - 1))
                    below = below._replace(then=then, hint=node.hint)
                line, answers = (move.vertex, *below.line), [node.answers, *below.answers]
                return below._replace(line=line, answers=answers)
        self._refresh(node)
        full.add(position)
        return None

    def _in_order(
        self, node: Node, limit: float, boldly: bool, killers: Collection[int]
    ) -> Iterator[tuple[Move, float]]:
        """The moves worth trying, each with the estimate at which it stops being so."""
        if self._is_provers(node):
            return self._cheapest_first(node, limit, boldly, killers)
        return self._dearest_first(node, limit)

    def _dearest_first(self, node: Node, limit: float) -> Iterator[tuple[Move, float]]:
        """Workers part ways as high up as they can.

        There a move depends on the fewest choices of the prover's, which may yet be taken back. And
        a worker that is alone below a move keeps it, so it finds its own open positions again.
        """
        slack, favour = max(0.0, limit - node.estimate), self._habits.displacing
        started = (move for move in node.moves if move.node and move.position not in self._crowd)
        held = max(started, key=lambda m: (m.vertex == node.current, m.estimate), default=None)

        def urgency(move: Move) -> tuple[int, float]:
            size = (move.estimate + 1) * (favour if move is held else 1)
            return -self._crowd[move.position], size

        moves = sorted(node.moves, key=urgency, reverse=True)
        return ((move, move.estimate + slack / move.handicap) for move in moves)

    def _cheapest_first(
        self, node: Node, limit: float, boldly: bool, killers: Collection[int]
    ) -> Iterator[tuple[Move, float]]:
        def bias(move: Move) -> float:
            effort = move.node.effort if move.node else 0
            fatigue = math.pow(1 + effort / FRESH, self._habits.tiring)
            return fatigue * (self._habits.killing if move.vertex in killers else 1)

        def cost(move: Move) -> float:
            favour = STRETCH if move.vertex == node.current else 1
            return move.estimate * move.handicap * bias(move) / favour

        moves = sorted(node.moves, key=cost)
        for place, move in enumerate(moves if boldly else moves[:1], 1):
            second = cost(moves[place]) * STRETCH if place < len(moves) else DEAREST
            yield move, max(move.estimate, min(limit, second / bias(move)) / move.handicap)

    def _charge(self, line: Line, effort: int) -> None:
        """Count a part's effort against each position on its line."""
        for node in filter(None, map(self._nodes.get, self._along(line))):
            node.effort += effort

    def merge(
        self, choice: Choice, reports: Iterable[Open], effort: int = 0, was_quick: bool = False
    ) -> list[Node]:
        """Take in what became of a part. Returns the nodes that changed."""
        way = self._along(choice.line)
        self._busy.difference_update(self._taken(choice))
        self._crowd -= Counter(way)
        if choice.line and (parent := self._nodes.get(way[-2])) and not self._is_provers(parent):
            parent.bundle = min(parent.bundle * _BUNDLING, parent.listed + 1) if was_quick else 1
        changed = []
        for report in reports:
            position = self._along(report.line)[-1]
            node = self._nodes.get(position)
            if node is None and report.moves is not None:
                node = self._nodes[position] = Node(position)
            if node and self._update(node, report):
                changed.append(node)
        self._charge(choice.line, effort)
        for node in [*reversed(changed), *filter(None, map(self._nodes.get, reversed(way)))]:
            self._refresh(node)
        return changed

    def _update(self, node: Node, report: Open) -> bool:
        narrows = bool(report.answers and (node.relevant & ~report.relevant or not node.answers))
        if narrows:
            known = {name for name, _, _ in node.answers}
            node.answers = node.answers + [new for new in report.answers if new[0] not in known]
            node.relevant &= report.relevant
        lists = report.moves == [] or bool(report.moves and not node.moves)
        if lists and report.moves is not None:
            self._list(node, report.moves)
            node.listed, node.hint = len(node.moves), report.hint
            node.estimate = node.estimate if node.moves else math.inf
        if node.answers:
            self._drop_answered(node)
        return narrows or lists

    def _drop_answered(self, node: Node) -> None:
        moves, node.moves = node.moves, []
        for move in moves:
            if move.vertex != PASS and node.relevant >> move.vertex & 1:
                node.moves.append(move)
            elif move.node and move.node.current is not None:
                node.killers = sorted({*node.killers, move.node.current})

    def _list(self, node: Node, moves: Iterable[Sequence[float]]) -> None:
        node.moves = [
            Move(int(v), estimate, handicap, self._after(node.position, int(v)))
            for v, estimate, handicap in moves
        ]

    def restore(
        self, saved: Callable[[Position], list[Any] | None], parts: Iterable[tuple[Line, int]]
    ) -> None:
        """Rebuild the top from its nodes, and from the line and the effort of each part so far.

        Each node is saved by `Node.to_json`, as it was when it last changed.
        """
        filled = []

        def fill(node: Node, fields: list[Any]) -> Node:
            moves, node.listed, answers, relevant, node.hint, node.killers, node.estimate = fields
            node.answers, node.relevant = list(map(tuple, answers)), int(relevant, 16)
            self._list(node, moves)
            for move in node.moves:
                if move.position not in self._nodes and (below := saved(move.position)):
                    self._nodes[move.position] = fill(Node(move.position), below)
            filled.append(node)
            return node

        if fields := saved(Position()):
            fill(self.root, fields)
        for line, effort in parts:
            self._charge(line, effort)
        for node in filled:  # each after those below it
            self._refresh(node)

    def settled(self) -> float:
        """The part of the proof that is done, if the opponent's moves all count alike."""
        known: dict[Node, float] = {}

        def of(node: Node | None) -> float:
            if node is None or not node.moves or node.moves[0].vertex == PASS:
                return 0.0
            if node not in known:
                below = [of(move.node) for move in self._pursued(node)]
                whole = 1 if self._is_provers(node) else node.listed
                known[node] = (whole - len(below) + sum(below)) / whole
            return known[node]

        return of(self.root)

    def answered(self) -> list[tuple[int, int]]:
        """Down the line that is being searched: how many moves have an answer, out of how many."""
        counts, node = [], self.root
        while node.moves:
            if not self._is_provers(node):
                counts.append((node.listed - len(node.moves), node.listed))
            started = [move.node for move in self._pursued(node) if move.node]
            if not started:
                break
            node = max(started, key=lambda below: below.estimate)
        return counts

    def _pursued(self, node: Node) -> list[Move]:
        """The opponent's moves, or the one of the prover's that is being searched."""
        if not self._is_provers(node):
            return node.moves
        current = [move for move in node.moves if move.vertex == node.current]
        return current or [next(self._cheapest_first(node, DEAREST, False, ()))[0]]
