"""What an engine hands back: its answer to one question, and the proof to check."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from gamecert._base.spool import Spool
from gamecert._games.positional import Game


@dataclass(frozen=True)
class Proof:
    """The proof of one claim, in the terms of docs/certificates.md.

    `steps` is JSON Lines, one array a step, in a `Spool` if it may be too long for memory. `roots`
    pairs a first move, or None for the position itself, with the step that proves what follows.
    `data` is whatever else the method reads.
    """

    method: str
    steps: bytes | Spool = b""
    roots: Sequence[tuple[int | None, int]] = ((None, 0),)
    data: Mapping[str, object] = field(default_factory=dict)

    @property
    def step_count(self) -> int:
        return self.steps.lines if isinstance(self.steps, Spool) else self.steps.count(b"\n")


OVER = Proof("over", roots=())  # for a game whose `result()` is already known


@dataclass(frozen=True)
class Finding:
    """Whether Maker wins a game, not yet checked.

    `move` is a first move that keeps the result, when the result favours the player to move.
    `rounds` is a number of moves that is enough for Maker, if the engine knows one. Without a
    proof, `basis` is what the answer rests on and `reason` says why there is none; `drat` tells
    whether a DRAT proof was checked. `witness` holds JSON values that name the deciding structure.
    """

    wins: bool
    move: int | None = None
    proof: Proof | None = None
    rounds: int | None = None
    basis: Literal["solver", "unchecked"] = "unchecked"
    reason: str = ""
    drat: bool = False
    witness: Mapping[str, object] | None = None


class TooLarge(Exception):
    """The proof would pass its allowance."""


def step_lines(steps: Iterable[Sequence[object]]) -> bytes:
    encode = json.JSONEncoder(separators=(",", ":")).encode
    return "".join(encode(step) + "\n" for step in steps).encode()


def proof_of(
    method: str, steps: Iterable[Sequence[object]], roots: Sequence[tuple[int | None, int]]
) -> Proof:
    """A proof from the rules that uses no symmetry of the board."""
    return Proof(method, step_lines(steps), roots, {"maps": []})


def witness(game: Game, kind: str, sets: Sequence[Sequence[int]]) -> dict[str, object]:
    """The deciding structure, with the vertices of its sets by name."""
    name = game.vertices.__getitem__
    return {
        "kind": kind,
        "vertices": list(map(name, dict.fromkeys(chain.from_iterable(sets)))),
        "sets": [list(map(name, edges)) for edges in sets],
    }
