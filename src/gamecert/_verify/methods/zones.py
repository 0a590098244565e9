"""Method `zones`: either player wins a game with no order. docs/methods/zones.md has the proofs.

The prover is Maker if the claim is that she wins, and otherwise Breaker. Each step proves a `Zone`
from earlier ones, and is checked once, with no position in hand. Only the roots are held against
the game's own position. A method with further rules extends `Zones.apply`, and calls `Zones.check`.

Some rules read a list of the sets that win for one player, the *builder*. That is Maker, except in
domination, where Breaker's sets are the neighbourhoods.
"""

from collections import Counter
from contextlib import closing
from functools import cached_property
from math import inf
from struct import Struct
from typing import Any, NamedTuple

from ..goals.domination import StatedDomination
from ..goals.edges import StatedTarget
from ..goals.goal import Vertices
from ..question import Assertion, Family, Question, image, mask_of, members, minimal
from ..reading import Poll, Rejected, array, index, lines_of, record, require, step
from ..shelf import Shelf
from .walk import in_pairs

Map = list[int]  # each vertex's image
NO_IMAGE = -1
_BYTES_OF_OBJECTS = 200  # that Python adds to a statement
_NAMES = {"M": "Maker", "B": "Breaker"}


class Zone(NamedTuple):
    """At `phase` (any, if None) the prover wins if they own all of `owned` and the opponent owns
    nothing in `zone`, which contains it. Maker needs at most `rounds` more moves.
    Breaker, with a finite `delay`, only makes her need at least so many."""

    owned: int
    zone: int
    phase: int | None = None
    rounds: int = 0
    delay: float = inf

    def mapped(self, names: Map) -> "Zone":
        return self._replace(owned=image(self.owned, names), zone=image(self.zone, names))


class Statements:
    """What the steps so far prove. The latest are in memory, and the others on a shelf."""

    def __init__(self, n: int, memory: int) -> None:
        self.width = (n + 7) // 8
        self.layout = Struct(f"<{self.width}s{self.width}siqq")  # -1 is any phase, or no delay
        self.window = max(1, memory // (_BYTES_OF_OBJECTS + self.layout.size))
        self.latest: list[Zone] = []  # that of step s is at s % window
        self.shelf, self.count = Shelf(), 0

    def append(self, known: Zone) -> None:
        if self.count < self.window:
            self.latest.append(known)
        else:
            owned, zone, phase, rounds, delay = self.latest[place := self.count % self.window]
            masks = owned.to_bytes(self.width), zone.to_bytes(self.width)
            numbers = -1 if phase is None else phase, rounds, -1 if delay == inf else delay
            self.shelf.add(self.layout.pack(*masks, *numbers))
            self.latest[place] = known
        self.count += 1

    def __getitem__(self, number: int) -> Zone:
        if index(number, self.count, "a step that it refers to") >= self.count - self.window:
            return self.latest[number % self.window]
        *masks, phase, rounds, delay = self.layout.unpack(
            self.shelf.record(number, self.layout.size)
        )
        owned, zone = map(int.from_bytes, masks)
        return Zone(owned, zone, None if phase < 0 else phase, rounds, inf if delay < 0 else delay)


def read_partial_maps(data: Any, n: int) -> list[Map]:
    """The injective maps that a proof lists in its data."""
    maps = []
    for value in array(record(data, "data", "maps")["maps"], "maps"):
        require(len(array(value, "a map")) == n, "a map must have one entry for each vertex")
        names = [NO_IMAGE if v is None else index(v, n, "a map's entry") for v in value]
        require(len({*names} - {NO_IMAGE}) == n - value.count(None), "a map is not injective")
        maps.append(names)
    return maps


def require_provable(question: Question, claim: Assertion) -> None:
    plain = question.opposing is None
    require(plain or not claim.wins, "zones cannot show a win against an opponent with sets")


def builder(question: Question) -> str:
    return "B" if isinstance(question.goal, StatedDomination) else "M"


def fewest_replies(question: Question) -> int:
    """The fewest moves that the other player ever has between two of the builder's."""
    turns = question.turns + question.turns[question.loop :]
    return min(map(len, turns.split(builder(question))[1:-1]))


def listed_sets(question: Question, poll: Poll) -> Family:
    """Sets of the builder's with every minimal one among them, whatever stones are placed."""
    if isinstance(question.goal, StatedDomination):
        return question.masks(question.goal.neighbourhoods, poll)
    return question.masks(question.goal.missing(Vertices(), Vertices(), question.n, poll), poll)


class Zones:
    def __init__(self, question: Question, claim: Assertion, poll: Poll) -> None:
        self.question, self.maker_proves, self.poll = question, claim.wins, poll
        self.maps = read_partial_maps(claim.data, question.n)
        self.prover, self.opponent = "MB" if claim.wins else "BM"
        self.builder = builder(question)
        self.everything = (1 << question.n) - 1
        self.stones = {"M": mask_of(question.maker), "B": mask_of(question.breaker)}
        self.domains: dict[int, int] = {}  # of the maps that have been checked
        self.proved = Statements(question.n, claim.memory)

    @cached_property
    def sets(self) -> Family:
        """The builder's minimal sets. Only `pairing`, `potential` and `image` need them."""
        sets = listed_sets(self.question, self.poll)
        return minimal(sets, sets, self.poll)

    @cached_property
    def replies(self) -> int:
        return fewest_replies(self.question)

    def mask(self, vertices: list[int]) -> int:
        return mask_of(index(v, self.question.n, "a vertex") for v in vertices)

    def holds(self, vertices: int) -> bool:
        return self.question.goal.holds(Vertices(members(vertices)), self.poll)

    def suffices(self, vertices: int, player: str) -> bool:
        if player == "M":
            return self.holds(vertices)
        return not self.holds(self.everything & ~vertices)

    def earlier(self, number: int, phase: int | None) -> Zone:
        known = self.proved[number]
        fits = phase is None or known.phase in (None, phase)
        require(fits, f"step {number} is for another phase")
        return known

    def turn(self, phase: int, player: str) -> int:
        """The phase after `phase`, which must be this player's."""
        turns = self.question.turns
        require(turns[index(phase, len(turns), "the phase")] == player, "it is the other's move")
        return self.question.next_phase(phase)

    def before_move(self, phase: int, vertex: int, after: Zone) -> Zone:
        bit = self.mask([vertex])
        return Zone(after.owned & ~bit, after.zone | bit, phase, after.rounds + 1, after.delay)

    def before_replies(self, phase: int, children: list[int]) -> Zone:
        then = self.turn(phase, self.opponent)
        owned, union, common, rounds, delay = 0, 0, self.everything, 0, inf
        for child in set(children):
            each = self.earlier(child, then)
            owned, union, common = owned | each.owned, union | each.zone, common & each.zone
            rounds, delay = max(rounds, each.rounds), min(delay, each.delay)
        return Zone(owned | common, union, phase, rounds, delay + 1)

    def apart(self, children: list[int]) -> Zone:
        require(not self.maker_proves, "this rule is for Breaker")
        shared = union = 0
        for child in children:
            self.poll()
            each = self.earlier(child, None)
            shared, union = shared | union & each.zone, union | each.zone
        return Zone(shared, union, delay=len(children))

    def live_sets(self, owned: int) -> list[int]:
        """The builder's sets that avoid `owned`, for a rule in which the prover answers."""
        require(self.prover != self.builder, f"this rule is for {_NAMES[self.opponent]}")
        require(self.replies, f"{_NAMES[self.builder]} must never move twice in a row")
        return [s for s in self.sets if not s & owned]

    def pairing(self, stones: list[int], paired: list[int]) -> Zone:
        owned, zone = self.mask(stones), self.mask(stones + paired)
        require((zone & ~owned).bit_count() == len(paired), "the pairs overlap")
        partner = dict(in_pairs(paired))
        for s in self.live_sets(owned):
            self.poll()
            held = set(members(s))
            require(any(partner.get(v) in held for v in held), "a set holds no pair")
        return Zone(owned, zone, rounds=len(partner))

    def potential(self, phase: int, stones: list[int], free: list[int]) -> Zone:
        self.turn(phase, self.builder)
        owned, zone = self.mask(stones), self.mask(stones + free)
        sizes = Counter((s & zone).bit_count() for s in self.live_sets(owned))
        # The sum is added up in base 1 + q from its last digit. Its first two digits must be 0.
        carry = 0
        for size in range(max(sizes, default=0), 0, -1):
            carry = carry // (1 + self.replies) + sizes[size]
        require(carry == sizes[0] == 0, "the potential is too high")
        return Zone(owned, zone, phase, (zone & ~owned).bit_count())

    def domain(self, number: int) -> int:
        """The domain of a map that carries the prover's wins to wins."""
        names = self.maps[index(number, len(self.maps), "the map")]
        if number not in self.domains:
            domain = mask_of(v for v, name in enumerate(names) if name != NO_IMAGE)
            is_total = domain == self.everything
            require(self.prover == self.builder or is_total, "the map is no symmetry")
            for s in self.sets:
                self.poll()
                if not s & ~domain and (moved := image(s, names)) not in self.sets:
                    kept = self.suffices(moved, self.builder)
                    require(kept, "the map takes a winning set to one that does not win")
            self.domains[number] = domain
        return self.domains[number]

    def apply(self, rule: str, numbers: list[int]) -> Zone:
        match rule, numbers:
            case "own", _:
                owned = self.mask(numbers)
                require(self.suffices(owned, self.prover), "these vertices do not decide the game")
                return Zone(owned, owned)
            case "move", [phase, vertex, child]:
                after = self.earlier(child, self.turn(phase, self.prover))
                return self.before_move(phase, vertex, after)
            case "replies", [phase, *children] if children:
                return self.before_replies(phase, children)
            case "apart", [_, *_]:
                return self.apart(numbers)
            case "pairing", [count, *vertices] if count <= len(vertices):
                return self.pairing(vertices[:count], vertices[count:])
            case "potential", [phase, count, *vertices] if count <= len(vertices):
                return self.potential(phase, vertices[:count], vertices[count:])
            case "image", [number, child]:
                known = self.earlier(child, None)
                require(not known.zone & ~self.domain(number), "the zone leaves the map's domain")
                return known.mapped(self.maps[number])
            case "relabel", [child, *nodes] if isinstance(self.question.goal, StatedTarget):
                return self.earlier(child, None).mapped(self.question.goal.edge_map(nodes))
        raise Rejected("no rule of this name and length applies to this game")

    def check_root(self, move: int | None, number: int) -> None:
        question = self.question
        known = self.earlier(number, 0 if move is None else question.next_phase(0))
        if move is not None and question.turns[0] == self.prover:
            known = self.before_move(0, move, known)
        elif move is not None:
            require(not known.zone >> move & 1, f"the move {move} lies in the zone of its answer")
            known = known._replace(delay=known.delay + 1)
        own, others = self.stones[self.prover], self.stones[self.opponent]
        require(not known.owned & ~own, "the prover lacks a vertex that they need")
        require(not known.zone & others, "the opponent owns a vertex of the zone")
        limit = question.rounds
        if self.maker_proves:
            require(limit is None or known.rounds <= limit, f"Maker needs {known.rounds} moves")
        elif known.delay < inf:
            too_slow = limit is not None and limit < known.delay
            require(too_slow, f"it only shows that Maker needs {known.delay} moves")

    def check(self, claim: Assertion) -> None:
        require_provable(self.question, claim)
        lines = (line for chunk in claim.chunks for line in lines_of(chunk, self.poll))
        for number, line in enumerate(lines):
            try:
                self.proved.append(self.apply(*step(line)))
            except Rejected as rejection:
                raise Rejected(f"step {number}: {rejection}") from None
        for move, number in claim.roots:
            self.poll()
            try:
                self.check_root(move, number)
            except Rejected as rejection:
                raise Rejected(f"step {number}, as a root: {rejection}") from None


def check(question: Question, claim: Assertion, poll: Poll) -> None:
    zones = Zones(question, claim, poll)
    with closing(zones.proved.shelf):
        zones.check(claim)
