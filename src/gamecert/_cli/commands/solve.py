"""`gamecert solve`."""

import argparse
import json
import os
import re
from collections import deque
from collections.abc import Generator, Iterator
from contextlib import closing
from functools import partial
from itertools import chain, count, islice
from typing import TYPE_CHECKING, NamedTuple

from gamecert._base.errors import InputError
from gamecert._base.files import check_writable, make_folder
from gamecert._base.limits import Budget
from gamecert._cli import answers, options, output, second_opinion
from gamecert._cli.output import ANSWERED, BAD_INPUT, REFUTED, UNKNOWN, Title, warn, worst
from gamecert._cli.surroundings import output_is_lost
from gamecert._engines.answer import Answer
from gamecert._engines.inquiry import answer_game, keeping
from gamecert._engines.table import ENGINE_NAMES
from gamecert._formats.load import load_games
from gamecert._games.positional import Game

if TYPE_CHECKING:
    from gamecert._engines.parts.keeper import Keeper

EXAMPLE = """gamecert solve mnk:3,3,3 --fastest --certificate proof.jsonl
gamecert solve complete:5 --target clique:3 --first breaker
gamecert solve polyomino:Snaky,8,8 --ledger snaky.db --jobs 2"""

_LEAST_MEMORY = 128 << 20  # for each process


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("games", nargs="+", metavar="GAME", help="a file, - or a family such as hex:5")
    add("--fastest", action="store_true", help="find the least number of moves that Maker needs")
    add("--outcome-class", action="store_true", help="solve for both first players: M, B, N or P")
    add("--engine", choices=ENGINE_NAMES, default="auto")
    add("--certificate", metavar="PATH", help="save the proof; a folder if there are several")
    add("--no-check", action="store_true", help="do not check the certificate")
    add("--jobs", type=int, default=1, metavar="J", help="cores to use (default: 1)")
    add("--ledger", metavar="PATH", help="keep finished work in this file, and resume from it")
    add("--scheduler", metavar="URL", help="run on this Dask scheduler's cluster")
    options.add_limit_flags(parser)
    options.add_json_flag(parser)
    options.add_rule_flags(parser)
    second_opinion.add_arguments(parser)


class _Task(NamedTuple):
    title: Title
    game: Game
    path: str | None  # for its certificate


class _Printout(NamedTuple):
    """What one game comes to. The text of a refusal is for standard error."""

    status: int
    text: str
    is_refusal: bool = False


def run(args: argparse.Namespace) -> int:
    Budget(args.timeout, args.memory, jobs=args.jobs)  # bad limits are refused once, not per game
    if args.ledger and os.path.isfile(args.ledger):  # an empty game would pass for a new ledger
        check_writable(args.ledger, inputs=[*args.games, args.target])
    prints_only = not (args.confirm or args.certificate or args.drat or args.ledger)
    statuses: set[int] = set()
    unanswered: deque[str] = deque()
    try:
        with closing(_printouts(_tasks(args, unanswered), args)) as printouts:
            for printout in printouts:
                (warn if printout.is_refusal else output.say)(printout.text)
                statuses.add(printout.status)
                unanswered.popleft()
                if prints_only and output_is_lost():
                    break
    except KeyboardInterrupt:
        source = unanswered[0] if unanswered else args.games[-1]
        output.say(_unknown(Title(source), "interrupted", args).text)
        return UNKNOWN
    return worst(statuses)


def _tasks(args: argparse.Namespace, unanswered: deque[str]) -> Iterator[_Task | InputError]:
    """Each game, or why a source has no more. `unanswered` gets its source before it is read."""
    used: set[str] = set()
    for source in args.games:
        unanswered.append(source)
        try:
            games = load_games(source, **options.rules(args))
            for title, game in output.titled(source, games, to_the_end=True):
                yield _Task(title, game, args.certificate and _certificate_path(title, args, used))
                unanswered.append(source)
            unanswered.pop()
        except InputError as error:
            yield error


def _printouts(
    tasks: Iterator[_Task | InputError], args: argparse.Namespace
) -> Generator[_Printout, None, None]:
    """`--jobs` gives each of several games a process, and what is left over goes to threads."""
    memory = Budget(memory=args.memory).memory
    singly = args.drat or args.ledger or args.scheduler  # DRAT files are numbered
    most = 1 if singly else min(args.jobs, memory // _LEAST_MEMORY)
    head = list(islice(tasks, most))
    if (processes := len(head)) <= 1:
        yield from map(partial(_printout, args), chain(head, tasks))
        return
    from gamecert._cli.streams import in_order

    flags = {flag: value for flag, value in vars(args).items() if not callable(value)}
    share = flags | {"jobs": args.jobs // processes, "memory": memory // processes}

    def lost(task: _Task | InputError, reason: str) -> _Printout:
        return _unknown(task.title, reason, args) if isinstance(task, _Task) else work(task)

    work = partial(_printout, argparse.Namespace(**share))
    yield from in_order(work, lost, chain(head, tasks), processes)


def _printout(args: argparse.Namespace, task: _Task | InputError) -> _Printout:
    if isinstance(task, InputError):
        return _Printout(BAD_INPUT, str(task), is_refusal=True)
    try:
        with keeping(args.ledger, args.scheduler, args.engine) as keeper:
            return _solve(*task, args, keeper)
    except InputError as error:
        return _Printout(BAD_INPUT, f"{task.title}: {error}", is_refusal=True)


def _unknown(title: Title, reason: str, args: argparse.Namespace) -> _Printout:
    answer = Answer(wins=None, engine=args.engine, seconds=0.0, reason=reason)
    fields = title.fields() | answers.fields(None, answer)
    return _Printout(UNKNOWN, json.dumps(fields) if args.json else f"{title}: unknown ({reason})")


def _certificate_path(title: Title, args: argparse.Namespace, used: set[str]) -> str:
    """Where one game's proof goes. It is settled before the search, so that no work is lost."""
    source, place = title
    path: str = args.certificate
    if len(args.games) > 1 or place or path.endswith(("/", os.sep)) or os.path.isdir(path):
        make_folder(path)
        stem = os.path.splitext(os.path.basename(source))[0] if os.path.exists(source) else source
        stem = re.sub(r"[^\w.-]+", "-", stem).strip("-.")[:100] or "game"
        stem += f"-{place}" if place else ""
        names = (stem + (f"_{n}" if n > 1 else "") for n in count(1))
        stem = next(name for name in names if name.lower() not in used)
        used.add(stem.lower())
        path = os.path.join(path, stem + (".jsonl.gz" if path.endswith(".gz") else ".jsonl"))
    if args.ledger:
        from gamecert._running.database import files_of

        if os.path.realpath(path) in files_of(args.ledger):
            raise InputError(f"{path}: this is the ledger; choose another name for the certificate")
    check_writable(path, inputs=[*args.games, args.target])
    return path


def _solve(
    title: Title, game: Game, path: str | None, args: argparse.Namespace, keeper: "Keeper | None"
) -> _Printout:
    budget = Budget(args.timeout, args.memory, warn, args.jobs)
    engine, check, decide = args.engine, not args.no_check, second_opinion.decider(args)
    answer = answer_game(
        game, budget, engine=engine, decide=decide, fastest=args.fastest, check=check, keeper=keeper
    )
    fields, lines = second_opinion.extras(args, game, answer, budget, keeper)
    known = answer.wins is not None and fields.get("winning_moves", []) is not None
    if args.outcome_class:
        from gamecert._api.outcome import MEANINGS, outcome_class

        letter = outcome_class(
            game, budget, engine=engine, check=check, known=answer, keeper=keeper
        )[0]
        fields["outcome_class"], known = letter, known and letter is not None
        meaning = f"{letter} ({MEANINGS[letter]})" if letter else "unknown"
        lines.append(f"outcome class: {meaning}")
    statuses = [REFUTED if fields.get("agree") is False else ANSWERED if known else UNKNOWN]
    if path and answer.certificate:
        save = partial(answer.certificate.save, progress=warn)
        statuses.append(output.save_certificate(save, path, (fields, lines)))
    elif path and answer.wins is not None:
        warn(f"{title.source}: no certificate is written: {answer.reason}")
    if args.json:
        text = json.dumps(title.fields() | answers.fields(game, answer) | fields)
    else:
        text = "\n  ".join([*answers.lines(str(title), game, answer), *lines])
    return _Printout(worst(statuses), text)
