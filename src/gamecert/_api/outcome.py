"""The outcome class of a Maker-Breaker game: who wins it, for each choice of first player."""

from typing import TYPE_CHECKING

from gamecert._base.errors import InputError
from gamecert._base.limits import Budget
from gamecert._engines.answer import Answer
from gamecert._engines.inquiry import answer_game
from gamecert._formats.load import Source, load
from gamecert._formats.stones import Stones
from gamecert._games.positional import Game

if TYPE_CHECKING:
    from gamecert._engines.parts.keeper import Keeper

# By whether Maker wins moving first, and whether she wins moving second.
CLASSES: dict[tuple[bool | None, bool | None], str] = {
    (True, True): "M",
    (False, False): "B",
    (True, False): "N",
    (False, True): "P",
}
MEANINGS = {
    "M": "Maker wins, whoever moves first",
    "B": "Breaker wins, whoever moves first",
    "N": "whoever moves first wins",
    "P": "whoever moves first loses",
}


def outcome_class(
    game: Game,
    budget: Budget,
    *,
    engine: str,
    check: bool,
    known: Answer | None = None,
    keeper: "Keeper | None" = None,
) -> tuple[str | None, Answer, Answer]:
    """The class, then the answers with Maker first and with Breaker first.

    The class is None if a limit ran out on either answer. `known` is the answer to `game` itself.
    """
    if game.style != "making":
        raise InputError(f"outcome classes are for Maker-Breaker games, not {game.convention} ones")
    if game.opposing is not None or game.convention != "maker-breaker":
        raise InputError("outcome classes are for Maker-Breaker games; Breaker has sets here")
    if game.first_moves is not None:
        raise InputError("this game lists its first moves, so its first player cannot be changed")
    first, second = (
        known
        if known and game.turns.is_makers(0) == (player == "maker")
        else answer_game(
            game.with_rules(first=player), budget, engine=engine, check=check, keeper=keeper
        )
        for player in ("maker", "breaker")
    )
    return CLASSES.get((first.wins, second.wins)), first, second


def outcome(
    game: Source,
    *,
    rounds: int | None = None,
    bias: tuple[int, int] | None = None,
    target: Source | None = None,
    maker: Stones | None = None,
    breaker: Stones | None = None,
    engine: str = "auto",
    check: bool = True,
    timeout: float | None = None,
    memory: int | str | None = None,
) -> tuple[str | None, Answer, Answer]:
    """The outcome class of a Maker-Breaker game, and the two answers that it rests on.

    The class is "M" or "B" if Maker or Breaker wins whoever starts, "N" if the first player wins,
    "P" if the second does, and None if a limit ran out. The answers have Maker first, then Breaker
    first. The arguments are those of `solve`.

    >>> letter, maker_first, breaker_first = outcome(Game.from_sets([["b"]], order=[["a", "b"]]))
    >>> letter, maker_first.wins, breaker_first.wins
    ('P', False, True)
    """
    budget = Budget(timeout, memory)
    loaded = load(game, rounds=rounds, bias=bias, target=target, maker=maker, breaker=breaker)
    return outcome_class(loaded, budget, engine=engine, check=check)
