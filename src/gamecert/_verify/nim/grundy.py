"""A Grundy value and a move, from a table or a theorem for each independent part of the game."""

from collections.abc import Callable
from typing import Any

from ..aids import Aids
from ..reading import Poll, Rejected, array, record, require
from ..stream import Body
from .hypotheses import THEOREMS, confirm
from .moore import check_moore
from .orbits import check_orbits
from .position import (
    Lines,
    StatedHypergraph,
    describe,
    increasing,
    number,
    numbers,
    read_position,
    spelled,
)
from .table import check_table
from .tetris import proved_tetris

FUNCTIONS = {"table": check_table, "orbits": check_orbits, "moore": check_moore}
CITED = {method: row[0] for method, row in THEOREMS.items()} | {"moore": "Moore's theorem"}


def check(header: dict[str, Any], body: Body, aids: Aids) -> tuple[str, str]:
    record(header, "the header", "kind", "hypergraph", "piles", "grundy", "move", "parts")
    h, piles = read_position(header, aids.poll)
    grundy = None if header["grundy"] is None else number(header["grundy"], "grundy")
    after, target = _read_move(h, piles, header["move"], aids.poll)
    parts = [
        record(p, "a part", "vertices", "method", "core") for p in array(header["parts"], "parts")
    ]
    groups = [increasing(part["vertices"], h.n, "a part") for part in parts]
    h.require_split(groups, piles)
    if grundy is None:
        require(target == 0 and len(parts) == 1, "without a value there must be one winning move")
    lines, before_sum, after_sum = Lines(body), 0, 0
    for place, (part, group) in enumerate(zip(parts, groups, strict=True)):
        aids.poll()
        x, moved = [piles[v] for v in group], [after[v] for v in group]
        try:
            value_at = _grundy_function(h.induced(group), x, part, lines, aids.poll)
            value = 0 if grundy is None else value_at(x)
            before_sum ^= value
            after_sum ^= value if moved == x else value_at(moved)
        except Rejected as rejection:
            raise Rejected(f"part {place}: {rejection}") from None
    lines.finish()
    require(grundy in (None, before_sum), "the proof is of another value")
    require(target in (None, after_sum), "the move leads to another value")
    cited = [CITED[part["method"]] for part in parts if part["method"] in CITED]
    cited += ["the Sprague–Grundy theorem"] * (len(parts) > 1)
    words = "the Grundy value is " + ("not 0" if grundy is None else spelled(grundy))
    words += "" if target is None else f", and the stated move leads to {spelled(target)}"
    words += f", by {' and '.join(dict.fromkeys(cited))}" if cited else ""
    return f"{describe(h, piles)}: {words}.", "theorem" if cited else "certificate"


def _read_move(
    h: StatedHypergraph, piles: list[int], move: Any, poll: Poll
) -> tuple[list[int], int | None]:
    if move is None:
        return piles, None
    after = numbers(record(move, "the move", "piles", "grundy")["piles"], h.n, "the move", poll)
    lowered = tuple(v for v in range(h.n) if after[v] != piles[v])
    require(h.has(lowered) and all(after[v] < piles[v] for v in lowered), "the move is not legal")
    return after, number(move["grundy"], "the value after the move")


def _grundy_function(
    h: StatedHypergraph, piles: list[int], part: dict[str, Any], lines: Lines, poll: Poll
) -> Callable[[list[int]], int]:
    """The part's Grundy function. With a theorem, each call reads the tetris proofs it needs."""
    method, core = part["method"], part["core"]
    require(type(method) is str and (method in FUNCTIONS or method in THEOREMS), "unknown method")
    require(core is False or (core is True and method in THEOREMS), "core has a wrong value")
    if method in FUNCTIONS:
        return FUNCTIONS[method](h, piles, lines, poll)
    confirm(h, method, core, poll)

    def tetris(x: list[int]) -> int:
        return proved_tetris(h, x, lines.take(), poll)

    def jm_formula(x: list[int]) -> int:
        m = min(x)
        y = tetris([pile - m for pile in x]) + 1
        floor = y * (y - 1) // 2
        return tetris(x) if m <= floor else floor + (m - floor - 1) % y

    return jm_formula if THEOREMS[method][1] else tetris
