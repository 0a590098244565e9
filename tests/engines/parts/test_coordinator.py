"""When the engine gets the whole game, when a part has to stop, and what workers share."""

from contextlib import closing

import pytest

from gamecert import load
from gamecert._base.errors import LimitReached
from gamecert._engines.parts.coordinator import USUAL_PACE, Coordinator
from gamecert._engines.parts.ledger import Account, SolveLedger
from gamecert._engines.parts.worker import PartWork
from gamecert._running.runner import Shift

pytestmark = pytest.mark.kernel


@pytest.mark.parametrize(
    ("provers", "expected"),
    [([False, True], {1: 1, 16: 4, 256: 16}), ([True], {1: 1, 8: 4, 32: 16, 128: 64})],
)
def test_attempts_come_early_while_they_are_cheap(provers, expected, tmp_path):
    game, attempts = load("mnk:3,3,3"), {}
    with closing(SolveLedger(tmp_path / "a.db")) as ledger:
        account = Account(ledger, game)
        account.attempted = USUAL_PACE.first_attempt
        coordinator = Coordinator(account, game, provers, USUAL_PACE)
        for seconds in range(300):
            coordinator._sides[True].seconds = seconds
            if attempt := coordinator._attempt():
                attempts[seconds] = attempt.seconds
    assert attempts == expected


def test_a_part_that_nobody_calls_off_keeps_the_time_limit(tmp_path):
    game = load("polyomino:Snaky,11,11")
    with closing(SolveLedger(tmp_path / "a.db")) as ledger:
        part = Coordinator(Account(ledger, game), game, [True], USUAL_PACE)._part({}, 1)
    with pytest.raises(LimitReached, match="the time limit ran out"):
        PartWork(game, "auto").run(part._replace(effort=10**9), Shift(0, None))


def test_a_worker_uses_the_pairings_of_another(tmp_path):
    game, shift = load("mnk:8,7,5"), Shift(60, 1 << 30)
    with closing(SolveLedger(tmp_path / "a.db")) as ledger:
        coordinator = Coordinator(Account(ledger, game), game, [False], USUAL_PACE)
        first = coordinator._part({}, 2)
        coordinator._take(first, PartWork(game, "auto").run(first, shift))
        feed = coordinator._part({}, 2).feed._replace(lemmas=[])
    again = first._replace(number=2, feed=feed)
    assert PartWork(game, "auto").run(again, shift).done.imports
    assert not PartWork(game, "auto").run(first, shift).done.imports


def test_breakers_forecasts_do_not_depend_on_a_workers_past(tmp_path):
    game, shift = load("mnk:9,7,5"), Shift(60, 1 << 30)
    with closing(SolveLedger(tmp_path / "a.db")) as ledger:
        part = Coordinator(Account(ledger, game), game, [False], USUAL_PACE)._part({}, 1)

    def replies(work, move):
        choice = part.choice._replace(line=(move,), answers=[[], []])
        return work.run(part._replace(choice=choice, effort=1), shift).done.open[0].moves

    used = PartWork(game, "auto")
    assert replies(used, 24) != replies(used, 30) == replies(PartWork(game, "auto"), 30)
