"""Writes the certificate of a positional game, and reads its game back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from gamecert._algorithms.finding import Finding
from gamecert._certificates.certificate import Certificate
from gamecert._games.goals.table import goal_from_json
from gamecert._games.positional import Game
from gamecert._games.rules.conventions import Player
from gamecert._games.rules.turns import Turns


@dataclass(frozen=True)
class Settled:
    """What an engine found on whether `player` can force a win within `rounds`."""

    player: Player
    rounds: int | None
    engine: str
    finding: Finding


def certificate_of(game: Game, claims: Sequence[Settled]) -> Certificate:
    entries, bodies = [], []
    for claim in claims:
        proof = claim.finding.proof
        assert proof is not None
        bodies.append(proof.steps)
        entries.append(
            {
                "player": claim.player,
                "rounds": claim.rounds,
                "wins": claim.finding.wins,
                "method": proof.method,
                "roots": list(proof.roots),
                "data": dict(proof.data),
                "steps": proof.step_count,
            }
        )
    fields = {"game": game.to_json(), "claims": entries}
    return Certificate._of("positional", fields, *bodies)


def stated_game(game: Mapping[str, Any]) -> Game:
    """The inverse of `Game.to_json`, for a header's `game` that the checker has accepted."""
    return Game(
        tuple(game["vertices"]),
        goal_from_json(game["goal"]),
        None if game["opposing"] is None else goal_from_json(game["opposing"]),
        frozenset(game["maker"]),
        frozenset(game["breaker"]),
        Turns(game["opening"], game["cycle"]),
        game["rounds"],
        tuple((low, high) for low, high in game["order"]),
        None if game["first_moves"] is None else frozenset(game["first_moves"]),
        game.get("convention", "maker-breaker"),
    )
