"""When the engine gets the whole game, and when a part has to stop."""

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
