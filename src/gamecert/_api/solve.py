"""`gamecert.solve`."""

import os
from typing import Unpack

from gamecert._base.limits import Budget
from gamecert._engines.answer import Answer
from gamecert._engines.inquiry import answer_game, keeping
from gamecert._formats.load import Source, load
from gamecert._formats.rules import Rules, takes_rules


@takes_rules
def solve(
    game: Source,
    *,
    fastest: bool = False,
    engine: str = "auto",
    check: bool = True,
    timeout: float | None = None,
    memory: int | str | None = None,
    jobs: int = 1,
    ledger: str | os.PathLike[str] | None = None,
    scheduler: str | None = None,
    **rules: Unpack[Rules],
) -> Answer:
    """Whether Maker can force a win, with a best move and a checked certificate.

    `game` is a list of winning sets, a path, a family such as "hex:5", a graph or a `Game`. The
    other arguments are the flags of `gamecert solve`. A limit that runs out gives `wins=None`.

    >>> answer = solve("mnk:3,3,3", fastest=True)
    >>> answer.wins, answer.rounds, answer.basis
    (True, 4, 'certificate')
    """
    budget = Budget(timeout, memory, jobs=jobs)
    loaded = load(game, **rules)
    with keeping(ledger, scheduler, engine) as keeper:
        return answer_game(
            loaded, budget, engine=engine, fastest=fastest, check=check, keeper=keeper
        )
