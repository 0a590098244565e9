"""A tetris value: a packing that reaches it, and a bound that no packing passes."""

from typing import Any

from ..aids import Aids
from ..reading import Poll, Rejected, array, record, require
from ..stream import Body
from .bound import check_bound
from .position import (
    Lines,
    StatedHypergraph,
    describe,
    increasing,
    number,
    polled,
    read_position,
    spelled,
)


def check(header: dict[str, Any], body: Body, aids: Aids) -> tuple[str, str]:
    record(header, "the header", "kind", "hypergraph", "piles", "tetris")
    h, piles = read_position(header, aids.poll)
    lines = Lines(body)
    value = proved_tetris(h, piles, lines.take(), aids.poll)
    require(value == number(header["tetris"], "tetris"), "the proof is of another value")
    lines.finish()
    return f"{describe(h, piles)}: the tetris value is {spelled(value)}.", "certificate"


def proved_tetris(h: StatedHypergraph, piles: list[int], proof: Any, poll: Poll) -> int:
    """The value that one line proves."""
    record(proof, "a tetris proof", "value", "packing", "bounds")
    value = number(proof["value"], "the value")
    if proof["packing"] is None:
        require(_fills(h, piles, value), "the piles are too low for the value")
    else:
        require(
            _length(h, piles, proof["packing"], poll) == value, "the packing has another length"
        )
    if proof["bounds"] is None:
        require(not _fills(h, piles, value + 1), "the piles allow a longer play")
    else:
        require(_bound(h, piles, proof["bounds"], poll) == value, "the bounds have another sum")
    return value


def _fills(h: StatedHypergraph, piles: list[int], moves: int) -> bool:
    """Whether a symmetric hypergraph allows so many moves."""
    if h.sizes is None:
        raise Rejected("only a symmetric hypergraph can do without a packing or bounds")
    return sum(min(pile, moves) for pile in piles) >= h.sizes[0] * moves


def _length(h: StatedHypergraph, piles: list[int], packing: Any, poll: Poll) -> int:
    left, length = piles[:], 0
    for place, entry in enumerate(array(packing, "the packing")):
        what = f"entry {place} of the packing"
        require(len(array(entry, what)) == 2, f"{what} must be a set and a number")
        chosen, times = increasing(entry[0], h.n, what), number(entry[1], what)
        require(h.has(chosen), f"{what} is not a set of the hypergraph")
        for v in polled(chosen, poll):
            left[v] -= times
            require(left[v] >= 0, f"{what} takes more tokens than vertex {v} has")
        length += times
    return length


def _bound(h: StatedHypergraph, piles: list[int], bounds: Any, poll: Poll) -> int:
    parts, total = [], 0
    for place, bound in enumerate(array(bounds, "the bounds")):
        try:
            record(bound, "it", "vertices", "value", "steps")
            vertices = increasing(bound["vertices"], h.n, "its vertices")
            value, sets = number(bound["value"], "its value"), h.induced(vertices).sets
            if sets is None:
                raise Rejected("steps need the sets to be listed")
            check_bound(sets, [piles[v] for v in vertices], value, bound["steps"], poll)
        except Rejected as rejection:
            raise Rejected(f"bound {place}: {rejection}") from None
        parts.append(vertices)
        total += value
    h.require_split(parts, piles)
    return total
