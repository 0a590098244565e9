"""The parts against the definition, on workers that behave as badly as a runner allows."""

import random
from contextlib import closing
from dataclasses import replace

import pytest
from antichains import antichain_games
from hypothesis import given, settings
from hypothesis import strategies as st
from random_games import UNORDERED, random_game

from gamecert import load
from gamecert._algorithms.reference import maker_wins
from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget
from gamecert._certificates.checking import check_certificate
from gamecert._engines.inquiry import answer_game
from gamecert._engines.parts.coordinator import Pace
from gamecert._engines.parts.keeper import Keeper, provers_of
from gamecert._engines.parts.ledger import SolveLedger
from gamecert._engines.parts.worker import PartWork
from gamecert._running.runner import Shift

pytestmark = pytest.mark.kernel

TINY, SMALL = Pace(1, 1, 0), Pace(2_000_000, 2_000_000, 0)


class Erratic:
    """Any worker gets any task, early or late. Some results are lost and made again."""

    heartbeats = ()

    def __init__(self, work, rng, workers, memory, results):
        self.rng, self.workers, self.memory, self.results = rng, workers, memory, results
        self.crew = [replace(work, run_id=f"{work.run_id} {k}") for k in range(workers)]
        self.waiting = []

    @property
    def has_room(self):
        return len(self.waiting) < self.workers

    def submit(self, number, task):
        self.waiting.append((number, task, self.run(task)))

    def run(self, task):
        return self.rng.choice(self.crew).run(task, Shift(60, self.memory))

    def collect(self):
        if self.results is not None:
            if not self.results:
                raise LimitReached("stopped")
            self.results -= 1
        if not self.waiting:
            return []
        number, task, result = self.waiting.pop(self.rng.randrange(len(self.waiting)))
        return [(number, self.run(task) if self.rng.random() < 0.3 else result)]

    def call_off(self):
        return []

    def close(self):
        pass


def in_parts(game, path, pace, seed=0, workers=3, memory=1 << 30, results=None):
    class OnErratic(Keeper):
        def _open(self, engine, game, budget):
            return Erratic(PartWork(game, engine), random.Random(seed), workers, memory, results)

    with closing(SolveLedger(path)) as ledger:
        return answer_game(game, Budget(120), keeper=OnErratic(ledger, None, pace))


def agrees_with_reference(game, path, seed):
    """Returns whether it was the parts that answered."""
    answer = in_parts(game, path, TINY, seed)
    assert answer.wins == maker_wins(game), game
    assert check_certificate(answer.certificate, Budget(), "python").valid
    if answer.move is not None:
        assert answer.move in game.legal_moves()
        assert maker_wins(game.after(answer.move)) == answer.wins
    return bool(answer.progress and answer.progress.settled == 1)


def test_every_small_game(tmp_path):
    games = [game for game in antichain_games(4) if game.result() is None and provers_of(game)]
    by_parts = [agrees_with_reference(game, tmp_path / "all.db", 0) for game in games]
    assert len(games) > 150 and all(by_parts)


@settings(max_examples=150)
@given(st.integers(0, 10**6), st.sampled_from([v for v in UNORDERED if v != "connection"]))
def test_random_games(tmp_path_factory, seed, variant):
    game = random_game(random.Random(seed), variant, 11).one_sided()
    agrees_with_reference(game, tmp_path_factory.mktemp("ledger") / "one.db", seed)


# Breaker stops Snaky on 8x8 (Halupczok and Schlage-Puchta), and so on any part of it. Maker gets
# five in a row on 15x15 even against an opponent who may do so too (Allis).
HARD = {"polyomino:Snaky,7,9": False, "mnk:15,15,5": True}


@pytest.mark.parametrize("name", HARD)
def test_many_parts_make_one_certificate(name, tmp_path):
    answer = in_parts(load(name), tmp_path / "a.db", SMALL, workers=2)
    assert (answer.wins, answer.basis) == (HARD[name], "certificate")
    assert answer.progress.parts > 10 and answer.progress.settled == 1
    assert answer.progress.prover == ("maker" if HARD[name] else "breaker")


def test_a_solve_goes_on_where_it_was_stopped(tmp_path):
    game, path, before = load("polyomino:Snaky,7,9"), tmp_path / "a.db", 0
    for run in range(1000):
        answer = in_parts(game, path, SMALL, seed=run, results=8)
        assert answer.progress.resumed == before < answer.progress.parts
        if answer.wins is not None:
            break
        before = answer.progress.parts
        assert answer.reason == "stopped" and answer.progress.settled < 1
    assert run > 1 and (answer.wins, answer.basis) == (False, "certificate")
    again = in_parts(game, path, SMALL, results=0)
    assert again.certificate == answer.certificate
    assert again.progress.resumed == again.progress.parts == answer.progress.parts


def test_workers_that_outgrow_their_memory_start_anew(tmp_path, monkeypatch):
    monkeypatch.setattr("gamecert._engines.parts.keeper.provers_of", lambda _: [False])
    answer = in_parts(load("polyomino:Snaky,7,9"), tmp_path / "a.db", SMALL, memory=1)
    assert (answer.wins, answer.basis, answer.progress.settled) == (False, "certificate", 1)


def test_workers_that_fall_far_behind_start_anew(tmp_path, monkeypatch):
    monkeypatch.setattr("gamecert._engines.parts.side._REMEMBERED_LEMMAS", 3)
    answer = in_parts(load("mnk:10,10,5"), tmp_path / "a.db", SMALL)
    assert (answer.wins, answer.basis, answer.progress.settled) == (True, "certificate", 1)


def test_the_engine_settles_what_the_parts_cannot(tmp_path):
    """Maker moves twice in a row, so Breaker has no search in parts."""
    game = load([[0, 1, 2], [3, 4, 5]], bias=(2, 2))
    assert provers_of(game) == [True] and not maker_wins(game)
    answer = in_parts(game, tmp_path / "a.db", TINY)
    assert (answer.wins, answer.basis, answer.progress.settled) == (False, "certificate", 0)


def test_breakers_own_sets_are_ignored_only_where_that_is_safe(tmp_path):
    """Tic-tac-toe is a draw, though Maker wins it as Maker-Breaker."""
    drawn = in_parts(load("mnk:3,3,3", convention="maker-maker"), tmp_path / "a.db", TINY)
    assert (drawn.outcome, drawn.basis) == ("draw", "certificate")
    held = in_parts(load("polyomino:Snaky,8,8", convention="maker-maker"), tmp_path / "a.db", SMALL)
    assert (held.outcome, held.basis, held.progress.settled) == ("draw", "certificate", 1)
