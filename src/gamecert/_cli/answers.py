"""The answer to a positional game, as JSON fields and as lines for a person."""

import re
from collections.abc import Sequence

from gamecert._base.messages import counted
from gamecert._cli.output import basis_line
from gamecert._engines.answer import Answer
from gamecert._games.goals.listed import Listed
from gamecert._games.moves import Move, move_text
from gamecert._games.positional import Game
from gamecert._games.rules.conventions import CONVENTIONS

_SHOWN_STONES = 6
_SHOWN_SETS = 3
_SHOWN_NAMES = 8  # of each set


def fields(game: Game | None, answer: Answer) -> dict[str, object]:
    found: dict[str, object] = {
        "wins": answer.wins,
        "move": answer.move,
        "rounds": answer.rounds,
        "engine": answer.engine,
        "basis": answer.basis,
        "seconds": round(answer.seconds, 4),
    }
    if game is not None:
        if game.has_draws:
            found["outcome"] = answer.outcome
        if game.style == "assigning" and answer.move is not None:
            found["assignment"] = dict([_assignment(game, answer.move)])
        sets = len(game.goal.sets) if isinstance(game.goal, Listed) else None
        found |= {"vertices": len(game.vertices), "sets": sets, "format": game.format}
    optional: dict[str, object] = {"winner_rounds": answer.winner_rounds, "reason": answer.reason}
    optional |= {"proof": answer.proof, "witness": answer.witness}
    optional["progress"] = answer.progress and answer.progress.to_json()
    return found | {key: value for key, value in optional.items() if value is not None}


def lines(title: str, game: Game, answer: Answer) -> list[str]:
    found = [f"{title}: {_verdict(game, answer)}", f"game: {_describe(game)}"]
    if game.format:
        found.append(_as_read(game))
    if game.has_draws and (game.maker or game.breaker):
        found.append(_sides(game))
    if answer.move is not None:
        found.append(f"best move: {_move(game, answer.move)}")
    if answer.witness and "kind" in answer.witness:
        found.append(f"witness: {answer.witness['kind']}")
    if answer.progress:
        found.append(f"progress: {answer.progress}")
    if answer.basis:
        drat = "its DRAT proof was checked" if answer.proof else None
        found.append(basis_line(answer.basis, answer.engine, answer.seconds, answer.reason, drat))
    return found


def _as_read(game: Game) -> str:
    """The format and the first few sets, by which a user can tell that a file was misread."""
    if isinstance(game.goal, Listed) and game.goal.sets:
        sets = game.goal.sets
        shown = [f"{{{_first_names(game, s)}}}" for s in sets[:_SHOWN_SETS]]
        return f"read as {game.format}: {', '.join(shown)}{', ...' * (len(sets) > _SHOWN_SETS)}"
    names = _first_names(game, range(len(game.vertices)))
    return f"read as {game.format}" + (f", with the vertices {names}" if names else "")


def _first_names(game: Game, vertices: Sequence[int]) -> str:
    names = [str(game.vertices[v]) for v in vertices[:_SHOWN_NAMES]]
    short = [n if len(n) <= 30 else n[:27] + "..." for n in names]
    # Quotes show where a name with a separator ends.
    quoted = [n if re.fullmatch(r"(?:[\w.:+-]|\([\w, ]*\))+", n) else repr(n) for n in short]
    return ", ".join(quoted) + ", ..." * (len(vertices) > _SHOWN_NAMES)


def _assignment(game: Game, literal: Move) -> tuple[str, bool]:
    """A variable and its value. The literal that Maker claims is false, and Breaker's is true."""
    text = str(literal)
    return text.removeprefix("-"), text.startswith("-") == game.maker_starts


def _move(game: Game, move: Move) -> str:
    if game.style == "assigning":
        variable, value = _assignment(game, move)
        return f"{move} (set {variable} to {str(value).lower()})"
    return f"offer {move_text(move)}" if game.style == "offering" else str(move)


def _verdict(game: Game, answer: Answer) -> str:
    if answer.wins is None:
        return f"unknown ({answer.reason})"
    (her, him), unit = game.players, "round" if game.style == "offering" else "move"
    limit = "" if game.rounds is None else f" within {counted(game.rounds, unit)}"
    least = answer.winner_rounds if answer.rounds is None else answer.rounds
    speed = limit if least is None else f" in {counted(least, unit)}, and no fewer"
    if answer.outcome == "draw":
        return f"neither player can force a win{limit}" if limit else "a draw"
    if answer.outcome and (game.maker or game.breaker):
        # In the middle of a game, "first" and "second" would be taken for who opened it.
        loses = "loses: the other player " * (answer.outcome == "second")
        return f"the player to move {loses}wins{speed}"
    if answer.outcome:
        return f"the {answer.outcome} player wins{speed}"
    if answer.wins:
        return f"{her} wins{speed}"
    return f"{her} cannot force a win{limit}" if limit or game.opposing else f"{him} wins"


def _sides(game: Game) -> str:
    """Tells apart, by their stones, two players who have the same goal."""

    def named(stones: frozenset[int]) -> str:
        names = [str(game.vertices[v]) for v in sorted(stones)[:_SHOWN_STONES]]
        rest = f" and {len(stones) - len(names):,} more" * (len(stones) > len(names))
        return ", ".join(names) + rest or "no stone"

    mover, other = (game.maker, game.breaker)[:: 1 if game.turns.is_makers(0) else -1]
    return f"to move: the player with {named(mover)}; the other player has {named(other)}"


def _describe(game: Game) -> str:
    parts = [counted(len(game.vertices), "vertex", "vertices"), game.goal.describe()]
    if game.opposing is not None:
        parts[-1] += (
            " for each player"
            if game.opposing == game.goal
            else f" for {game.players[0]} and {game.opposing.describe()} for {game.players[1]}"
        )
    parts[1] = parts[1].replace("winning set", CONVENTIONS[game.convention].sets)
    stones = len(game.maker) + len(game.breaker)
    if game.style == "assigning":
        parts[0], stones = counted(len(game.vertices) // 2, "variable"), stones // 2
    elif game.style != "making":
        parts.insert(0, game.convention)
    if stones:
        parts.append(f"{counted(stones, 'stone')} placed")
    if game.order:
        parts.append(f"an order of {counted(len(game.order), 'pair')}")
    if game.style == "offering":
        parts.append(f"offers of {len(game.turns.cycle)}")
    elif not game.turns.alternate:
        parts.append(f"turns {(game.turns.opening + game.turns.cycle * 4)[:24]}...")
    elif not game.has_draws:
        parts.append(f"{game.players[not game.turns.is_makers(0)]} to move")
    return ", ".join(parts)
