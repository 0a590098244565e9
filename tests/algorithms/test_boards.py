import json
import random
from dataclasses import replace
from itertools import combinations

import pytest
from antichains import antichain_games
from hypothesis import given, settings
from hypothesis import strategies as st
from random_games import UNORDERED, random_game

from gamecert import Game, load, solve
from gamecert._algorithms import boards
from gamecert._algorithms.boards import (
    RACING_STYLES,
    BestFirstSearch,
    PairingSearch,
    question_of,
    suits_best_first,
)
from gamecert._algorithms.reference import maker_wins
from gamecert._algorithms.unordered import ProofNumberSearch
from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget, resident_bytes
from gamecert._certificates.checking import check_certificate
from gamecert._engines.inquiry import answer_game
from gamecert._engines.positional.specialists import Specialists
from gamecert._native import boards as kernel

pytestmark = pytest.mark.kernel

LISTED = [variant for variant in UNORDERED if variant != "connection"]


def run(search, effort=10**5, turns=100):
    for _ in range(turns):
        if search.share and (finding := search.advance(effort)):
            return finding
    return None


def findings(game, effort=10**5):
    """What the best-first searches for Maker and for Breaker find, each left to itself."""
    families = game.residual_sets(Budget())
    racers = [(families, style) for style in RACING_STYLES] if families[1] else [()]
    searches = [BestFirstSearch(game, True, Budget(), *race) for race in racers]
    if game.turns.maker_moves_singly:
        searches.append(BestFirstSearch(game, False, Budget()))
    return [finding for search in searches if (finding := run(search, effort))]


def certify(game, finding, checkers=("python", "compiled")):
    answer = answer_game(
        game.one_sided(), Budget(), engine="search", decide=lambda *_: finding, check=False
    )
    for checker in checkers:
        assert check_certificate(answer.certificate, Budget(), checker).valid, game


def agrees_with_reference(game, finding):
    assert finding.wins == maker_wins(game), game
    certify(game, finding)
    if finding.wins == game.turns.is_makers(0):
        assert finding.move in game.legal_moves()
        assert maker_wins(game.after(finding.move)) == finding.wins


def open_games(seed, variant, count, vertices):
    rng = random.Random(seed + variant)
    games = (random_game(rng, variant, vertices) for _ in range(count))
    return [game for game in games if game.result() is None]


def by_proof_numbers(game):
    search = ProofNumberSearch(game, game.residual_sets(Budget()), lambda _: None, 1, False)
    while not (finding := search.advance(1 << 28)):
        pass
    return finding.wins


@pytest.mark.parametrize("first", ["maker", "breaker"])
def test_the_winner_is_found_on_every_antichain(first):
    for n in range(6):
        for game in antichain_games(n):
            game = game.with_rules(first=first)
            if game.result() is None:
                [finding] = findings(game)
                assert finding.wins == maker_wins(game), game
                if n < 5:
                    agrees_with_reference(game, finding)


@pytest.mark.parametrize("bias", [(1, 1), (2, 1), (1, 2), (2, 2)])
def test_every_maker_maker_win_on_four_vertices_is_found(bias):
    for game in antichain_games(4):
        game = game.with_rules(convention="maker-maker", bias=bias)
        if game.result() is None and game.residual_sets(Budget())[1]:
            found = findings(game)
            assert any(finding.wins for finding in found) == maker_wins(game), game
            for finding in found:
                agrees_with_reference(game, finding)


@pytest.mark.parametrize("variant", LISTED)
def test_the_specialists_on_seeded_games(variant):
    answered = 0
    for game in open_games("small", variant, 150, 9):
        families = game.residual_sets(Budget())
        for pair, jobs in ((True, 1), (False, 1), (False, 2)):
            specialists = Specialists(game, families, pair, Budget(jobs=jobs), 1 << 30)
            if finding := specialists.keep_pace(3 * 10**6, lambda: None):
                agrees_with_reference(game, finding)
                answered += 1
    assert answered > 75


@pytest.mark.parametrize("variant", LISTED)
def test_larger_games_in_short_turns_agree_with_the_proof_number_search(variant):
    answered = 0
    for game in open_games("large", variant, 60, 18):
        game = replace(game, rounds=None)
        if game.opposing is None or game.residual_sets(Budget())[1]:
            for finding in findings(game, effort=3000):
                assert finding.wins == by_proof_numbers(game), game
                certify(game, finding)
                answered += 1
    assert answered > 10


@pytest.mark.parametrize("convention", ["maker-breaker", "maker-maker"])
def test_seeded_positions_of_four_in_a_row(convention):
    rng, winners = random.Random(convention), set()
    for _ in range(25):
        game = load("mnk:5,5,4", convention=convention)
        for _ in range(rng.randint(5, 9)):
            game = game.after(rng.choice(game.legal_moves()))
        if game.result() is None:
            for finding in findings(game):
                assert finding.wins == by_proof_numbers(game), game
                certify(game, finding)
                winners.add(finding.wins)
    assert winners == {True, False}


def has_pairing(sets, used=frozenset()):
    if not sets:
        return True
    return any(
        has_pairing([s for s in sets if not {u, v} <= s], used | {u, v})
        for u, v in combinations(sets[0] - used, 2)
    )


@settings(max_examples=100)
@given(st.lists(st.sets(st.integers(0, 11), min_size=1, max_size=6), min_size=1, max_size=9))
def test_a_pairing_is_found_if_there_is_one(sets):
    game = Game.from_sets(sets, vertices=range(12))
    finding = run(PairingSearch(game, list(game.goal.masks), Budget()))
    assert (finding is not None) == has_pairing(sets)
    if finding:
        certify(game, finding)


@pytest.mark.parametrize(
    ("name", "rules", "wins"),
    [
        ("polyomino:Snaky,8,8", {}, False),  # Halupczok and Schlage-Puchta
        ("mnk:7,7,5", {"first": "breaker"}, False),
        ("mnk:6,6,4", {"bias": (1, 2)}, False),
        ("mnk:11,11,6", {"bias": (2, 1)}, True),
        ("mnk:11,4,4", {"convention": "maker-maker"}, True),  # as Charatsidis won 9x4
    ],
)
def test_known_boards(name, rules, wins):
    answer = solve(name, engine="search", **rules)
    assert (answer.wins, answer.basis) == (wins, "certificate")


@pytest.mark.parametrize("name", ["polyomino:Snaky,8,8", "mnk:7,7,5", "mnk:13,13,8"])
def test_breakers_proof_is_the_same_on_any_processor(name, monkeypatch):
    game = load(name)
    usual = run(BestFirstSearch(game, False, Budget()), 10**7)
    monkeypatch.setenv("GAMECERT_PORTABLE", "1")
    assert run(BestFirstSearch(game, False, Budget()), 10**7).proof == usual.proof
    certify(game, usual, ["compiled"])


@pytest.mark.parametrize("portable", [False, True])
@pytest.mark.parametrize("size", [7, 12, 13, 20])
def test_pairings_of_many_long_sets(size, portable, monkeypatch):
    if portable:
        monkeypatch.setenv("GAMECERT_PORTABLE", "1")
    rng = random.Random(size)
    # Each set holds a pair {2i, 2i + 1}. The last is so long that its count of pairs wraps round.
    starts = [2 * rng.randrange(40) for _ in range(300)]
    sets = [
        {v, v + 1, *rng.sample([u for u in range(80) if u // 2 != v // 2], size - 2)}
        for v in starts
    ]
    game = Game.from_sets([*sets, range(40)], vertices=range(80))
    for search in (
        PairingSearch(game, list(game.goal.masks), Budget()),
        BestFirstSearch(game, False, Budget()),
    ):
        certify(game, run(search, 10**7), ["compiled"])


def test_the_forecast_rises_with_the_board_and_with_makers_stones():
    def poll(_):
        pass

    def forecast(game):
        search = kernel.start(question_of(game, False), poll)
        assert not search.advance(10**6)
        return search.estimate

    games = [load(f"polyomino:Snaky,{size}") for size in ("8,8", "8,9", "9,9")]
    games.append(replace(games[-1], maker=frozenset({40})))
    forecasts = [forecast(game) for game in games]
    assert forecasts == sorted(set(forecasts))


def test_sets_that_repeat_or_contain_others_do_not_hide_breakers_win():
    rng, answered = random.Random("supersets"), 0
    for _ in range(100):
        sets = [set(rng.sample(range(10), rng.randint(3, 5))) for _ in range(8)]
        sets += [members | {rng.randrange(10)} for members in sets]
        game = Game.from_sets(sets, vertices=range(10)).after(0)
        finding = run(BestFirstSearch(game, False, Budget()))
        assert (finding is None) == maker_wins(game), game
        if finding:
            certify(game, finding)
            answered += 1
    assert answered > 30


def test_a_win_at_five_in_a_row_is_reused_under_shifts():
    game = load("mnk:19,19,5")
    finding = run(BestFirstSearch(game, True, Budget()), 10**8)
    assert any(None in names for names in finding.proof.data["maps"])
    assert any(json.loads(line)[0] == "image" for line in finding.proof.steps.splitlines())
    certify(game, finding, ["compiled"])


@pytest.mark.parametrize("first", ["maker", "breaker"])
def test_the_guided_search_on_seeded_games(first, monkeypatch):
    monkeypatch.setattr(boards, "is_guided", lambda *_: True)
    rng, wins = random.Random(first), 0
    for _ in range(60):
        # The shifts of a few shapes along a path, so that there are embeddings.
        shapes = [{0, *rng.sample(range(1, 6), rng.randint(2, 3))} for _ in range(3)]
        sets = [{v + at for v in shape} for shape in shapes for at in range(22 - max(shape))]
        game = Game.from_sets(sets, vertices=range(22)).with_rules(first=first)
        for _ in range(rng.choice([0, 2])):
            game = game.after(rng.choice(game.legal_moves()))
        if finding := run(BestFirstSearch(game, True, Budget()), turns=300):  # it may give up
            assert by_proof_numbers(game), game
            certify(game, finding)
            wins += 1
    assert wins > 10


def snaky_after(side, *offsets):
    game = load(f"polyomino:Snaky,{side},{side}")
    for x, y in offsets:
        game = game.after(side * (side // 2 + y) + side // 2 + x)
    return game


def test_the_guided_search_wins_snaky_after_a_diagonal_reply():
    game = snaky_after(15, (0, 0), (1, 1))
    finding = run(BestFirstSearch(game, True, Budget()), 10**8)
    assert any(None in names for names in finding.proof.data["maps"])
    certify(game, finding, ["compiled"])


def test_the_guided_search_is_the_same_on_any_processor(monkeypatch):
    game = snaky_after(15, (0, 0), (3, 1))
    fast = run(BestFirstSearch(game, True, Budget()), 10**8)
    monkeypatch.setenv("GAMECERT_PORTABLE", "1")
    assert run(BestFirstSearch(game, True, Budget()), 10**8).proof.steps == fast.proof.steps


def test_only_games_like_snaky_on_a_large_board_are_guided():
    snaky = load("polyomino:Snaky,10,10")
    assert boards.is_guided(snaky, True)
    assert boards.is_guided(snaky.with_rules(first="breaker"), True)
    assert not boards.is_guided(snaky, False)
    assert not boards.is_guided(snaky.with_rules(bias=(2, 1)), True)
    assert not boards.is_guided(load("polyomino:Snaky,9,9"), True)
    assert not boards.is_guided(load("mnk:15,15,5"), True)


@pytest.mark.parametrize("style", RACING_STYLES)
def test_a_race_that_is_near_its_end_keeps_its_share_of_the_time(style):
    game = load("mnk:10,4,4", convention="maker-maker")
    search = BestFirstSearch(game, True, Budget(), game.residual_sets(Budget()), style)
    assert search.advance(10**8) or search.share >= 1


def test_a_search_that_outgrows_its_memory_is_dropped():
    game = load("mnk:8,8,5")
    specialists = Specialists(game, game.residual_sets(Budget()), False, Budget(), 200_000)
    assert specialists.keep_pace(10**12, lambda: None) is None
    assert specialists.memory == 0


def test_a_time_limit_gives_unknown():
    answer = solve("mnk:10,10,6", engine="search", timeout=0.3)
    assert (answer.wins, answer.reason) == (None, "the time limit ran out")


def test_only_a_round_limit_that_binds_keeps_the_best_first_search_out():
    assert suits_best_first(load("mnk:3,3,3", rounds=5))
    assert not suits_best_first(load("mnk:3,3,3", rounds=4))


@pytest.mark.parametrize(
    ("name", "megabytes", "wins"), [("mnk:7,7,5", 1000, False), ("mnk:5,5,4", 30, None)]
)
def test_the_specialists_go_on_when_the_proof_number_search_outgrows_its_memory(
    name, megabytes, wins, monkeypatch
):
    def advance(search, memory):
        if shifts.pop():
            raise LimitReached("the memory limit ran out")

    shifts = [True, False]
    monkeypatch.setattr(ProofNumberSearch, "advance", advance)
    # Both are published draws. Maker would win the second as Maker-Breaker, so no specialist can
    # prove it.
    game = load(name, convention="maker-maker").one_sided()
    answer = solve(game, engine="search", memory=resident_bytes() + (megabytes << 20))
    assert answer.wins is wins
    assert answer.basis == "certificate" if wins is False else "memory" in answer.reason
