"""The answer to a positional game."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from gamecert._base.cautions import NotATruthValue
from gamecert._base.notebook import Pictured
from gamecert._certificates.certificate import Certificate
from gamecert._games.moves import Move

if TYPE_CHECKING:
    from gamecert._engines.parts.progress import Progress

Basis = Literal["certificate", "theorem", "solver", "unchecked"]
Outcome = Literal["first", "second", "draw"]


@dataclass(frozen=True, kw_only=True)
class Answer(Pictured, NotATruthValue):
    """Whether Maker can force a win. `wins` and `basis` are None when a limit ran out.

    `move` keeps the result for the player to move, and is None if every move loses; an offer is
    a tuple of vertices. `rounds` is
    the least number of moves that Maker needs, when that was asked for. `outcome` is given in
    Maker-Maker, and `winner_rounds` is then that number for whichever player wins.
    `reason` says why an answer is unknown or has no checked certificate. With basis `solver`,
    `proof` tells whether a DRAT proof was checked. `progress` is about a solve in parts.
    """

    _meant = "wins"

    wins: bool | None
    move: Move | None = None
    rounds: int | None = None
    outcome: Outcome | None = None
    winner_rounds: int | None = None
    engine: str
    basis: Basis | None = None
    seconds: float
    reason: str | None = None
    proof: bool | None = None
    witness: Mapping[str, object] | None = None
    certificate: Certificate | None = field(default=None, repr=False)
    check_seconds: float = field(default=0.0, repr=False)
    progress: "Progress | None" = field(default=None, repr=False)
