"""Every first move that wins for the player to move."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from gamecert._base.cautions import NotATruthValue
from gamecert._base.limits import Budget
from gamecert._engines.answer import Answer, Basis
from gamecert._engines.inquiry import answer_game
from gamecert._engines.table import Decide
from gamecert._games.moves import Move, move_name, options, outcomes
from gamecert._games.positional import Game

if TYPE_CHECKING:
    from gamecert._engines.parts.keeper import Keeper

_STRONGEST_FIRST: tuple[Basis, ...] = ("certificate", "theorem", "solver", "unchecked")


@dataclass(frozen=True)
class WinningMoves(NotATruthValue):
    """`moves` is None if a limit ran out. `basis` is the weakest of all the moves' answers.

    `winning`, `losing` and `unknown` divide the legal moves, whether or not a limit ran out, and
    `settled_basis` is the weakest basis of the first two. A move that only draws is losing.
    """

    _meant = "moves"

    moves: tuple[Move, ...] | None
    basis: Basis | None = None
    reason: str | None = None
    winning: tuple[Move, ...] = ()
    losing: tuple[Move, ...] = ()
    unknown: tuple[Move, ...] = ()
    settled_basis: Basis | None = None


def find_winning_moves(
    game: Game,
    budget: Budget,
    *,
    engine: str,
    decide: Decide | None = None,
    check: bool,
    known: Answer | None = None,
    keeper: "Keeper | None" = None,
) -> WinningMoves:
    """`known` is the answer to `game` itself, if the caller has it."""
    if game.has_draws and not game.turns.is_makers(0) and not game.result():
        game, known = game.swapped(), None
    game, hers = game.one_sided(), game.maker_starts
    legal = options(game) if game.result() is None else []
    if known and known.basis and known.wins != hers:
        answers, bases = dict.fromkeys(legal, known), {known.basis}
    else:
        ask = partial(answer_game, engine=engine, decide=decide, check=check, keeper=keeper)
        best_first = sorted(legal, key=lambda v: not known or move_name(game, v) != known.move)
        answers = _after_each(game, best_first, budget, ask)
        bases = {answer.basis for answer in answers.values() if answer.basis}

    def those(wins: bool | None) -> tuple[Move, ...]:
        return tuple(move_name(game, v) for v in legal if answers[v].wins is wins)

    winning, losing, unknown = those(hers), those(not hers), those(None)
    weakest = max(bases, key=_STRONGEST_FIRST.index, default=None)
    if unknown:
        reason = next(answer.reason for answer in answers.values() if answer.wins is None)
        return WinningMoves(None, None, reason, winning, losing, unknown, weakest)
    weakest = weakest or ("certificate" if check else "unchecked")
    return WinningMoves(winning, weakest, None, winning, losing, (), weakest)


def _after_each(
    game: Game, moves: list[int], budget: Budget, ask: Callable[[Game, Budget], Answer]
) -> dict[int, Answer]:
    """The answer after each move.

    Under a time limit one hard move must not hide the easy ones. So each move first gets a small
    share of the time that is left, then half of it, and only then all of it. A search that
    has kept its work loses nothing by stopping, so there each also gets an equal share in between.
    """
    answers: dict[int, Answer] = {}
    for turn in range(4):
        if turn == 1 and not budget.kept:
            continue
        share = 1 / (4 * len(moves) + 1, len(moves) + 1, 2, 1)[turn]
        short_of_time = []
        for v in moves:
            attempt = budget.at_most(budget.remaining * (share if moves[1:] else 1))
            answers[v] = _after(game, v, attempt, ask)
            if answers[v].wins is None and not attempt.remaining and budget.remaining:
                short_of_time.append(v)
        moves = short_of_time
    return answers


def _after(game: Game, move: int, budget: Budget, ask: Callable[[Game, Budget], Answer]) -> Answer:
    """The answer after a move. After an offer it is the worst for Waiter, or the weakest."""
    answers = []
    for position in outcomes(game, move):
        answers.append(answer := ask(position, budget))
        if answer.wins != game.maker_starts:
            return answer
    return max(answers, key=lambda answer: _STRONGEST_FIRST.index(answer.basis))
