"""The flags of `gamecert solve` that concern the SAT and QBF engines and a second opinion.

Every `solve` imports this module, so each part imports what it needs when it runs.
"""

import argparse
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING

from gamecert._base.errors import InputError, NotApplicable
from gamecert._base.files import check_writable
from gamecert._base.limits import Budget
from gamecert._cli.output import Parts, warn
from gamecert._engines.answer import Answer
from gamecert._engines.table import Decide
from gamecert._games.moves import Move, move_text
from gamecert._games.positional import Game

if TYPE_CHECKING:
    from gamecert._engines.parts.keeper import Keeper
    from gamecert._engines.route import Route


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("second opinions").add_argument
    add("--confirm", action="store_true", help="answer by every engine that applies, and compare")
    add("--reproducer", metavar="FOLDER", help="where --confirm saves a disagreement (default: .)")
    add("--all-moves", action="store_true", help="list every winning first move")
    add("--qbf-solver", metavar="COMMAND", help="the QDIMACS program for the qbf engine")
    add("--encoding", choices=["forcing", "corrective"], help="the formula for the qbf engine")
    add("--drat", metavar="STEM", help="if --engine sat says no, write STEM.cnf and STEM.drat")
    parser.set_defaults(drat_files=None)


def decider(args: argparse.Namespace) -> Decide | None:
    """The engine with the options that were given for it, or None if there are none."""
    if args.reproducer is not None and not args.confirm:
        raise InputError("--reproducer needs --confirm")
    if args.drat is not None and args.engine != "sat":
        raise InputError("--drat needs --engine sat")
    qbf = _qbf_with_options(args)
    if args.drat is None:
        return qbf
    from gamecert._engines.logic import sat
    from gamecert._engines.logic.refutation import DratFiles

    stem = args.drat.removesuffix(".drat").removesuffix(".cnf")
    for suffix in (".cnf", ".drat"):
        check_writable(stem + suffix, inputs=[*args.games, args.target])
    args.drat_files = args.drat_files or DratFiles(stem)  # one numbering for all the games
    return partial(sat.decide, drat=args.drat_files)


def _qbf_with_options(args: argparse.Namespace) -> Decide | None:
    if args.qbf_solver is None and args.encoding is None:
        return None
    if args.engine != "qbf" and not args.confirm:
        raise InputError("--qbf-solver and --encoding need --engine qbf or --confirm")
    from gamecert._engines.logic.qbf import with_options

    decide = with_options(args.qbf_solver, args.encoding)
    return decide if args.engine == "qbf" else None


def extras(
    args: argparse.Namespace, game: Game, answer: Answer, budget: Budget, keeper: "Keeper | None"
) -> Parts:
    """What these flags add to an answer."""
    reports = []
    if args.drat_files:
        reports.append(_drat(args, answer))
    if args.all_moves:
        reports.append(_all_moves(args, game, answer, budget, keeper))
    if args.confirm:
        reports.append(_confirm(args, game, answer, budget))
    fields = {key: value for more, _ in reports for key, value in more.items()}
    return fields, [line for _, lines in reports for line in lines]


def _drat(args: argparse.Namespace, answer: Answer) -> Parts:
    written, notes = args.drat_files.written, args.drat_files.notes
    args.drat_files.written, args.drat_files.notes = [], []
    if not (written or notes) and answer.wins is not None:
        notes = ["Maker wins" if answer.wins else "play is over before it starts"]
    for note in notes:
        warn(f"no DRAT proof is written: {note}")
    files = [{"formula": formula, "proof": proof} for formula, proof in written]
    return {"drat": files}, [f"DRAT proof, checked: {b} refutes {a}" for a, b in written]


def _all_moves(
    args: argparse.Namespace, game: Game, answer: Answer, budget: Budget, keeper: "Keeper | None"
) -> Parts:
    from gamecert._engines.first_moves import WinningMoves, find_winning_moves

    engine, decide, check = args.engine, _qbf_with_options(args), not args.no_check
    try:
        found = find_winning_moves(
            game, budget, engine=engine, decide=decide, check=check, known=answer, keeper=keeper
        )
    except NotApplicable as error:
        found = WinningMoves(None, reason=f"after a first move, {error}")

    def named(moves: Iterable[Move]) -> str:
        return ", ".join(map(move_text, moves)) or "none"

    fields: dict[str, object] = {"winning_moves": found.moves, "winning_moves_basis": found.basis}
    if found.moves is not None:
        return fields, [f"winning first moves: {named(found.moves)} (basis: {found.basis})"]
    lines = [f"winning first moves: unknown ({found.reason})"]
    parts = {"winning": found.winning, "losing": found.losing, "unknown": found.unknown}
    if found.unknown:
        fields["first_moves"] = {**parts, "basis": found.settled_basis}
    if found.settled_basis:
        lines = [f"winning first moves: not all are known ({found.reason})"]
        lines += [f"  {kind}: {named(moves)}" for kind, moves in parts.items()]
        lines.append(f"  basis of the settled moves: {found.settled_basis}")
    return fields, lines


def _confirm(args: argparse.Namespace, game: Game, answer: Answer, budget: Budget) -> Parts:
    from gamecert._api.confirm import ask_all, repeat_flags
    from gamecert._engines.logic.qbf import with_options
    from gamecert._engines.route import save_reproducer

    qbf = with_options(args.qbf_solver, args.encoding)
    result = ask_all(game, budget, qbf, fastest=args.fastest, check=not args.no_check, known=answer)
    count = sum(route.status == "answered" for route in result.routes)
    fields: dict[str, object] = {
        "routes": [route.to_json() for route in result.routes],
        "agree": not result.disagreed,
        "confirmed": result.confirmed,
    }
    if result.disagreed:
        summary = "THE ENGINES DISAGREE"
        flags = repeat_flags(args.fastest, args.qbf_solver, args.encoding)
        try:
            folder = save_reproducer(args.reproducer or ".", game, result.routes, flags)
            fields["reproducer"], summary = folder, f"{summary}; a reproducer is in {folder}"
        except InputError as error:  # the disagreement matters more, and must still be reported
            warn(f"no reproducer is saved: {error}")
    elif result.confirmed:
        summary = f"confirmed: {count} engines agree"
    else:
        summary = f"not confirmed: {'only one' if count else 'no'} engine has an answer"
    return fields, [summary, *(_row(game, route) for route in result.routes)]


def _row(game: Game, route: "Route") -> str:
    answer = route.answer
    if answer is None or answer.wins is None:
        return f"  {route.engine:<10} {route.status}: {route.reason}"
    verdict = f"{game.players[0]} wins" if answer.wins else "no win"
    if answer.outcome:
        verdict = "draw" if answer.outcome == "draw" else f"{answer.outcome} wins"
    verdict += "" if answer.rounds is None else f" in {answer.rounds}"
    row = f"  {route.engine:<10} {verdict:<17} {answer.basis:<11} {answer.seconds:6.2f} s"
    return row + (f"  ({route.reason})" if route.reason else "")
