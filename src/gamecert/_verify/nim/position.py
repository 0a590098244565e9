"""The hypergraph, the piles and the numbers of a Nim certificate."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from itertools import pairwise
from typing import Any, TypeVar

from ..reading import Poll, Rejected, array, indices, parse, record, require
from ..stream import Body, loaded

MAX_HEX_DIGITS = 100_000  # above 10^120,000

Set = tuple[int, ...]
Item = TypeVar("Item")


def polled(items: Iterable[Item], poll: Poll) -> Iterator[Item]:
    for count, item in enumerate(items):
        if count % 64 == 0:
            poll()
        yield item


def number(value: Any, what: str, signed: bool = False) -> int:
    """A JSON integer, or hexadecimal text for one that is too long for JSON readers."""
    if type(value) is str and len(value) <= MAX_HEX_DIGITS and re.fullmatch("-?0x[0-9a-f]+", value):
        value = int(value, 16)
    if type(value) is not int or value.bit_length() > 4 * MAX_HEX_DIGITS:
        raise Rejected(f"{what} must be an integer of at most {MAX_HEX_DIGITS:,} hex digits")
    require(signed or value >= 0, f"{what} must not be negative")
    return int(value)


def numbers(value: Any, count: int, what: str, poll: Poll) -> list[int]:
    require(len(array(value, what)) == count, f"{what} must have one number for each vertex")
    return [number(item, f"each of {what}") for item in polled(value, poll)]


def increasing(value: Any, bound: int, what: str) -> Set:
    items = indices(value, bound, f"each number in {what}")
    require(items, f"{what} must not be empty")
    require(all(a < b for a, b in pairwise(items)), f"{what} must increase")
    return tuple(items)


def spelled(value: int) -> str:
    return str(value) if value.bit_length() < 2000 else hex(value)


@dataclass(frozen=True)
class StatedHypergraph:
    """Its sets are `sets`, or if that is None, all those whose size is in `stated_sizes`."""

    n: int
    sets: list[Set] | None
    stated_sizes: Set = ()

    @cached_property
    def sizes(self) -> Set | None:
        """The sizes of the sets, if there are sets and each of those sizes is complete."""
        if self.sets is None:
            return self.stated_sizes or None
        sizes, total = sorted(set(map(len, self.sets))), 0
        for size in sizes:
            ways = 1
            for i in range(min(size, self.n - size)):
                ways = ways * (self.n - i) // (i + 1)
                if ways > len(self.sets):
                    return None
            total += ways
        return tuple(sizes) if total == len(self.sets) > 0 else None

    @cached_property
    def _members(self) -> frozenset[Set | int]:
        return frozenset(self.stated_sizes if self.sets is None else self.sets)

    def has(self, vertices: Set) -> bool:
        return (len(vertices) if self.sets is None else vertices) in self._members

    @cached_property
    def _starting(self) -> dict[int, list[int]]:
        starting: dict[int, list[int]] = {}
        for j, s in enumerate(self.sets or ()):
            starting.setdefault(s[0], []).append(j)
        return starting

    def induced(self, vertices: Set) -> "StatedHypergraph":
        """The sets within `vertices`, in their order, with the vertices numbered anew."""
        if self.sets is None:
            sizes = self.stated_sizes[: len(vertices)]
            return StatedHypergraph(
                len(vertices), None, tuple(k for k in sizes if k <= len(vertices))
            )
        new = {v: i for i, v in enumerate(vertices)}
        near = (self.sets[j] for j in sorted(j for v in new for j in self._starting.get(v, ())))
        inside = (s for s in near if all(v in new for v in s))
        return StatedHypergraph(len(new), [tuple(new[v] for v in s) for s in inside])

    def require_split(self, parts: list[Set], piles: list[int]) -> None:
        """The parts are disjoint, and each set that can be played lies within one of them."""
        home = {v: p for p, part in enumerate(parts) for v in part}
        require(len(home) == sum(map(len, parts)), "two parts share a vertex")
        sets = self.sets
        if sets is None:
            support = tuple(v for v, pile in enumerate(piles) if pile)
            sizes = self.induced(support).stated_sizes
            sets = [(v,) for v in support] if sizes == (1,) else [support] if sizes else []
        for s in sets:
            if all(piles[v] for v in s):
                homes = {home.get(v) for v in s}
                require(len(homes) == 1 and None not in homes, "a playable set lies in no one part")


def read_position(header: dict[str, Any], poll: Poll) -> tuple[StatedHypergraph, list[int]]:
    value = header["hypergraph"]
    key = "sizes" if type(value) is dict and "sizes" in value else "sets"
    names = array(record(value, "the hypergraph", "vertices", key)["vertices"], "vertices")
    require(all(type(name) in (str, int) for name in names), "a name must be text or an integer")
    require(len(set(names)) == len(names), "two vertices have one name")
    n = len(names)
    piles = numbers(header["piles"], n, "the piles", poll)
    if key == "sizes":
        sizes = increasing(value["sizes"], n + 1, "the sizes")
        require(sizes[0] > 0, "a set must not be empty")
        return StatedHypergraph(n, None, sizes), piles
    sets = [increasing(s, n, "a set") for s in polled(array(value["sets"], "sets"), poll)]
    require(len(set(sets)) == len(sets), "a set is listed twice")
    return StatedHypergraph(n, sets), piles


def describe(h: StatedHypergraph, piles: list[int]) -> str:
    sizes = ", ".join(map(str, h.stated_sizes[:8])) + ", ..." * (len(h.stated_sizes) > 8)
    sets = f"all sets of size {sizes}" if h.sets is None else f"{len(h.sets)} set"
    sets += "s" * (h.sets is not None and len(h.sets) != 1)
    heights = ", ".join(map(spelled, piles[:20])) + ", ..." * (h.n > 20)
    return f"In Nim on {h.n} {'vertex' if h.n == 1 else 'vertices'} and {sets}, at ({heights})"


class Lines:
    """The body of a certificate, one JSON value at a time."""

    def __init__(self, body: Body) -> None:
        self._lines: Iterator[bytes] = BytesIO(loaded(body.rest(), "a proof about Nim"))
        self._read = 1

    def take(self) -> Any:
        self._read += 1
        line = next(self._lines, b"")
        require(line, "the proof ends too soon")
        return parse(line, f"line {self._read}")

    def finish(self) -> None:
        require(not any(line.strip() for line in self._lines), "there are lines after the proof")
