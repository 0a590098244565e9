"""From one game to one checked answer: the questions put to an engine, and their certificate."""

import os
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from typing import TYPE_CHECKING, cast

from gamecert._algorithms.finding import OVER, Finding
from gamecert._base.errors import LimitReached, UnprovedAnswer
from gamecert._base.limits import Budget
from gamecert._certificates.checking import confirm_own
from gamecert._certificates.positional import Settled, certificate_of
from gamecert._engines.answer import Answer, Basis, Outcome
from gamecert._engines.auto import find
from gamecert._engines.table import Decide, engine_for, require_engine
from gamecert._games.moves import move_name
from gamecert._games.positional import Game
from gamecert._games.rules.conventions import Player, require_rule

if TYPE_CHECKING:
    from gamecert._engines.parts.keeper import Keeper

_Ask = Callable[[Player, int | None], Settled]


def keeping(
    ledger: str | os.PathLike[str] | None, scheduler: str | None, engine: str
) -> AbstractContextManager["Keeper | None"]:
    """The keeper that these options ask for, if any."""
    if ledger is None and scheduler is None:
        return nullcontext()
    from gamecert._engines.parts.keeper import opened

    return opened(ledger, scheduler, engine)


def answer_game(
    game: Game,
    budget: Budget,
    *,
    engine: str = "auto",
    decide: Decide | None = None,
    fastest: bool = False,
    check: bool = True,
    keeper: "Keeper | None" = None,
) -> Answer:
    """Solve `game`. `decide` stands in for the engine of that name, to give it options.

    A `keeper` takes each question through its ledger.
    """
    require_engine(engine)
    if fastest:
        require_rule(game.convention, "rounds")

    def check_if_final(name: str, finding: Finding, budget: Budget) -> None:
        if check and finding.proof and not (fastest or game.has_draws):
            claim = Settled("maker", game.rounds, name, finding)
            confirm_own(certificate_of(game, [claim]), budget, "compiled")

    def ask(player: Player, rounds: int | None) -> Settled:
        question = game if player == "maker" else game.swapped()
        question = question if rounds == question.rounds else replace(question, rounds=rounds)
        if (result := question.result()) is not None:
            name = "reference" if engine == "auto" else engine
            return Settled(player, rounds, name, Finding(result, proof=OVER, rounds=0))
        budget.check()
        if keeper:
            return Settled(player, rounds, *keeper.find(engine, question, budget))
        if engine == "auto" and not decide:
            return Settled(player, rounds, *find(question, budget, check_if_final))
        row = engine_for("search" if engine == "auto" else engine, question)
        return Settled(player, rounds, engine, (decide or row.decide)(question, budget))

    try:
        claims = [ask("maker", game.rounds)]
        if claims[0].finding.wins and fastest:
            claims = _fastest(game, claims[0], ask)
        elif not claims[0].finding.wins and game.has_draws:
            his = ask("breaker", game.rounds)
            claims += _fastest(game.swapped(), his, ask) if his.finding.wins and fastest else [his]
        answer = _conclude(game, claims, budget, fastest, check)
    except (LimitReached, MemoryError) as limit:
        reason = str(limit) if isinstance(limit, LimitReached) else "the memory ran out"
        answer = Answer(wins=None, engine=engine, seconds=budget.elapsed, reason=reason)
    return replace(answer, progress=keeper.take_progress()) if keeper else answer


def _fastest(game: Game, win: Settled, ask: _Ask) -> list[Settled]:
    """A win within the least number of rounds, and no win within one fewer.

    In `game` the winner has Maker's place.
    """
    enough = game.schedule.count("M")
    if win.finding.rounds is not None:
        enough = min(enough, win.finding.rounds)
    # Short games are far cheaper to refute than long ones, so count upwards.
    slower: list[Settled] = []
    for rounds in range(enough + 1):
        claim = ask(win.player, rounds)
        if claim.finding.wins:
            return [claim, *slower]
        slower = [claim]
    raise UnprovedAnswer("the engine's win is not a win within its own number of rounds")


def _conclude(
    game: Game, claims: list[Settled], budget: Budget, fastest: bool, check: bool
) -> Answer:
    first, findings = claims[0], [claim.finding for claim in claims]
    unproved = [finding for finding in findings if finding.proof is None]
    certificate = None if unproved else certificate_of(game, claims)
    searched = budget.elapsed
    basis: Basis
    if not check:
        basis, reason = "unchecked", "the check was switched off"
    elif certificate:
        # Compiled even if it is short: on a small game Python's check would be most of the time.
        basis, reason = cast(Basis, confirm_own(certificate, budget, "compiled").basis), None
    else:
        if first.finding.proof:
            confirm_own(certificate_of(game, [first]), budget)
        weakest = max(unproved, key=lambda finding: finding.basis == "unchecked")
        basis, reason = weakest.basis, weakest.reason or "the engine gives no proof"
    # `proof` vouches for the whole answer. Without a certificate only the first claim's own proof
    # was checked above, so each other claim needs a DRAT proof or a game that is already over.
    backed = all(f.drat or f.proof is OVER or (f.proof and f is first.finding) for f in findings)
    move = _best_move(game, claims)
    won = (claim.rounds for claim in claims if claim.finding.wins)
    return Answer(
        wins=first.finding.wins,
        move=None if move is None else move_name(game, move),
        rounds=first.rounds if fastest and first.finding.wins else None,
        outcome=_outcome(game, claims),
        winner_rounds=next(won, None) if fastest and game.has_draws else None,
        engine=first.engine,
        basis=basis,
        seconds=budget.elapsed,
        reason=reason,
        proof=backed if basis == "solver" else None,
        witness=first.finding.witness,
        certificate=certificate,
        check_seconds=budget.elapsed - searched,
    )


def _best_move(game: Game, claims: list[Settled]) -> int | None:
    """The move of the strongest claim that favours the player to move: a win, or else a draw."""
    mover = "maker" if game.maker_starts else "breaker"
    asked = claims[:1] if claims[0].finding.wins else claims[:2]
    good = [claim.finding for claim in asked if (claim.player == mover) == claim.finding.wins]
    if not good or game.result() is not None:
        return None
    best = max(good, key=lambda finding: finding.wins)
    # An opponent who has no move left cannot win, whatever is played.
    return game.legal_moves()[0] if best.proof is OVER else best.move


def _outcome(game: Game, claims: list[Settled]) -> Outcome | None:
    if not game.has_draws:
        return None
    winners = [claim.player for claim in claims if claim.finding.wins]
    if not winners:
        return "draw"
    return "first" if (winners[0] == "maker") == game.turns.is_makers(0) else "second"
