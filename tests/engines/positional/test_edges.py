import random
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest
from small_graphs import PAW, random_graph, random_tree, with_stones

from gamecert._algorithms.edges import plain_proofs
from gamecert._algorithms.edges.short import short_boards
from gamecert._algorithms.reference import maker_wins as by_definition
from gamecert._base.errors import NotApplicable
from gamecert._base.limits import Budget
from gamecert._certificates.checking import check_certificate
from gamecert._certificates.opening import read_certificate
from gamecert._engines.inquiry import answer_game
from gamecert._engines.positional import edges
from gamecert._engines.positional.search import maker_wins
from gamecert._games.goals.edges import edge_game
from gamecert._games.graphs.graph import Graph
from gamecert._games.graphs.target import Target

SAMPLES = Path(__file__).parents[2] / "samples"


def from_networkx(graph):
    return Graph.from_pairs(graph.edges(), graph.nodes)


def solve(game, **options):
    return answer_game(game, Budget(), engine="structure", **options)


def draw(rng, family, most=11):
    """A game that a polynomial algorithm covers, near the line between the two winners."""
    if family == "star":
        leaves = rng.choice((1, 2, 3, 3, 3, 4))
        tree = random_tree(rng, rng.randint(2, most + 1), rng.choice((None, 3, 4)))
        game = with_stones(
            rng, edge_game(tree, f"star:{leaves}"), *rng.choice(((0, 0), (0.1, 0.1)))
        )
    elif family == "rooted-path":
        tree = random_tree(rng, rng.randint(2, most + 1), rng.choice((None, 4, 6)))
        game = with_stones(rng, edge_game(tree, f"rooted-path:{rng.randint(1, 3)},1"), 0, 0.05)
    elif family == "path:4":
        nodes = rng.randint(4, most)
        game = edge_game(random_graph(rng, nodes, min(most, nodes + rng.randint(-2, 2))), family)
    else:
        nodes = rng.randint(2, 4 if family == "arboricity:3" else 6)
        count = (4 if family == "arboricity:3" else 2) * (nodes - 1) + rng.randint(-1, 2)
        game = edge_game(random_graph(rng, nodes, min(count, most), True), family)
        game = with_stones(rng, game, *rng.choice(((0, 0), (0.15, 0.1))))
    game = game.with_rules(first=rng.choice(("maker", "breaker")))
    return game if game.result() is None else draw(rng, family, most)


FAMILIES = ["star", "rooted-path", "path:4", "spanning-tree", "arboricity:2", "arboricity:3"]


@pytest.fixture
def theorems_only(monkeypatch):
    monkeypatch.setattr(edges, "plain_proof", lambda *_: None)


@pytest.mark.parametrize("family", [*FAMILIES, "arboricity:1"])
def test_small_games_agree_with_the_definition_and_get_ordinary_proofs(family):
    rng = random.Random(1)
    for _ in range(40):
        game = draw(rng, family, plain_proofs.MAX_EDGES_IN_A_TREE - 1)
        answer = solve(game)
        assert (answer.wins, answer.basis) == (by_definition(game), "certificate")


@pytest.mark.parametrize("family", FAMILIES)
def test_rulings_and_their_moves_agree_with_search(family, theorems_only):
    rng, seen = random.Random(2), set()
    for _ in range(150):
        game = draw(rng, family, 13)
        answer = solve(game)
        assert edges.applies(game)
        assert (answer.wins, answer.basis) == (maker_wins(game), "theorem")
        assert (answer.move is not None) == (answer.wins == game.turns.is_makers(0))
        if answer.move is not None:
            assert maker_wins(game.after(game.vertices.index(answer.move))) == answer.wins
        assert set(answer.witness["vertices"]) <= set(game.vertices)
        seen.add((answer.wins, game.turns.is_makers(0)))
    assert len(seen) == 4


def play_out(game, rng):
    """Whether Maker won, and in how many moves, against an opponent who stays near the action."""
    wins, choose = edges.rule(game, Budget()).wins, edges.strategy(game)
    ends, history = game.goal.graph.edges, []
    while game.result() is None:
        legal = game.legal_moves()
        near = [e for e in legal if history and set(ends[e]) & set(ends[history[-1]])]
        if game.turns.is_makers(0) == wins:
            history.append(choose(history))
        else:
            history.append(rng.choice(near if near and rng.random() < 0.8 else legal))
        assert history[-1] in legal
        game = game.after(history[-1])
    return game.result(), len(game.maker)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_strategy_wins_in_the_rounds_that_it_promises(family):
    rng = random.Random(3)
    for _ in range(100):
        game = draw(rng, family, 24)
        ruling = edges.rule(game, Budget())
        won, stones = play_out(game, rng)
        assert won == ruling.wins
        assert ruling.rounds is None or stones - len(game.maker) <= ruling.rounds


def test_breaker_wins_path4_on_the_published_numbers_of_connected_graphs():
    graphs = [g for g in nx.graph_atlas_g()[8:] if nx.is_connected(g)]
    games = [edge_game(from_networkx(g), "path:4") for g in graphs]
    lost = [game.goal.graph.nodes for game in games if not edges.rule(game, Budget()).wins]
    assert [lost.count(nodes) for nodes in range(4, 8)] == [6, 7, 12, 23]
    assert all(edges.rule(game, Budget()).wins == maker_wins(game) for game in games)


def test_the_star_game_agrees_with_search_on_all_trees_of_up_to_ten_nodes():
    for tree in (t for nodes in range(2, 11) for t in nx.nonisomorphic_trees(nodes)):
        for leaves in range(1, 5):
            for first in ("maker", "breaker"):
                game = edge_game(from_networkx(tree), f"star:{leaves}").with_rules(first=first)
                assert edges.rule(game, Budget()).wins == maker_wins(game)


def test_path4_on_a_multigraph_is_refused_or_right():
    rng, answered = random.Random(9), 0
    for _ in range(200):
        game = edge_game(random_graph(rng, rng.randint(3, 9), rng.randint(3, 11), True), "path:4")
        game = game.with_rules(first=rng.choice(("maker", "breaker")))
        with suppress(NotApplicable):
            assert solve(game).wins == maker_wins(game)
            answered += 1
    assert answered > 30


def barbell(length):
    forks = [(0, "a"), (0, "b"), (length, "c"), (length, "d")]
    return Graph.from_pairs([*pairwise(range(length + 1)), *forks])


def tadpole(length):
    return Graph.from_pairs([*pairwise(range(length)), (length - 1, 0), (0, "leaf")])


@pytest.mark.parametrize("shape", [barbell, tadpole])
@pytest.mark.parametrize("length", range(6, 14))
@pytest.mark.parametrize("first", ["maker", "breaker"])
def test_long_threads_are_played_out_against_every_reply(shape, length, first):
    game = edge_game(shape(length), "path:4").with_rules(first=first)
    answer = solve(game)
    assert answer.wins == maker_wins(game) == (length % 2 == 1 and first == "maker")
    assert answer.basis == "certificate" or not answer.wins


def test_subdivided_graphs_with_breaker_first_agree_with_search(theorems_only):
    rng, winners = random.Random(4), set()
    for _ in range(150):
        pairs = []
        for number in range(rng.randint(3, 6)):
            inner = [(number, step) for step in range(rng.choice((2, 3, 4, 5, 6)))]
            pairs += pairwise([rng.randrange(4), *inner, rng.randrange(4)])
        game = edge_game(Graph.from_pairs(pairs), "path:4").with_rules(first="breaker")
        assert solve(game).wins == maker_wins(game) == play_out(game, rng)[0]
        winners.add(maker_wins(game))
    assert winners == {True, False}


@pytest.mark.parametrize(
    ("graph", "target", "wins"),
    [
        (Graph.complete(60), "spanning-tree", True),
        (from_networkx(nx.grid_2d_graph(30, 30)), "spanning-tree", False),
        (Graph.complete(40), "arboricity:10", True),  # K_n has arboricity n/2
        (Graph.complete(40), "arboricity:11", False),
        (Graph.complete(41), "matching", False),
        (from_networkx(nx.complete_bipartite_graph(20, 22)), "matching", False),
        (from_networkx(nx.hexagonal_lattice_graph(9, 9)), "hamilton", False),
        (barbell(2001), "path:4", True),
        (barbell(2000), "path:4", False),
        (from_networkx(nx.balanced_tree(2, 10)), "rooted-path:10", True),
        (from_networkx(nx.balanced_tree(2, 10)), "rooted-path:11", False),
        (from_networkx(nx.balanced_tree(2, 10)), "star:3", False),
        (from_networkx(nx.balanced_tree(3, 6)), "star:3", True),
        (Graph.complete(40), "star:20", True),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_large_games_are_decided_without_listing(graph, target, wins):
    answer = solve(edge_game(graph, target))
    assert (answer.wins, answer.basis) == (wins, "theorem")


@pytest.mark.parametrize("family", FAMILIES[:4])
def test_the_fastest_win_agrees_with_search(family):
    rng = random.Random(5)
    for _ in range(30):
        game = replace(draw(rng, family), maker=frozenset())
        expected = answer_game(game, Budget(), engine="search", fastest=True)
        answer = solve(game, fastest=True)
        assert (answer.wins, answer.rounds) == (expected.wins, expected.rounds)


@pytest.mark.parametrize("family", FAMILIES[3:])
def test_the_rounds_of_a_ruling_are_enough_and_are_proved(family, theorems_only):
    rng = random.Random(8)
    for _ in range(60):
        game = draw(rng, family)
        if (ruling := edges.rule(game, Budget())).wins:
            limited = game.with_rules(rounds=ruling.rounds)
            assert solve(limited).wins and maker_wins(limited)


def test_kernels_and_balls_keep_the_result_of_a_short_game():
    rng, shrunk = random.Random(6), 0
    for _ in range(120):
        tree = random_tree(rng, rng.randint(8, 45), rng.choice((2, 3, 5, 12)))
        extra = [tuple(rng.sample(range(5), 2)) for _ in range(rng.choice((0, 0, 1, 3)))]
        target = rng.choice(("path:3", "path:4", "path:5", "star:3", Target.copy_of(PAW)))
        game = edge_game(Graph(tree.nodes, (*tree.edges, *extra)), target)
        game = game.with_rules(rounds=rng.randint(2, 4), first=rng.choice(("maker", "breaker")))
        board, goal = edges.read_board(game)
        answer = answer_game(
            game,
            Budget(),
            engine="structure",
            decide=lambda g, b: edges.decide_short(g, board, goal, b),  # noqa: B023
        )
        assert answer.wins == maker_wins(game)
        assert answer.basis == "certificate" or (not answer.wins and len(game.vertices) > 40)
        if answer.move is not None:
            assert maker_wins(game.after(game.vertices.index(answer.move))) == answer.wins
        shrunk += len(answer.witness["vertices"]) < len(game.vertices)
    assert shrunk > 30


def test_a_long_tree_leaves_few_different_balls():
    board, _ = edges.read_board(edge_game(barbell(1001), "path:4"))
    balls = list(short_boards(board, 3, Budget()))
    assert len(balls) < 60 and max(map(len, balls)) <= 2 * 27 + 1
    assert solve(edge_game(barbell(1001), "path:4").with_rules(rounds=3)).wins is False


@pytest.mark.parametrize(
    ("graph", "target", "wins"),
    [
        (Graph.complete(24), "matching", True),
        (from_networkx(nx.grid_2d_graph(10, 10)), "matching", False),
        (from_networkx(nx.grid_2d_graph(8, 8, periodic=True)), "hamilton", False),
    ],
    ids=["clique", "grid", "torus"],
)
def test_games_with_too_many_sets_are_settled_by_smaller_games(graph, target, wins):
    answer = solve(edge_game(graph, target), decide=edges.decide_unlisted)
    assert (answer.wins, answer.basis) == (wins, "certificate")


@pytest.mark.parametrize("target", ["matching", "hamilton"])
def test_smaller_games_never_contradict_search(target):
    rng, settled = random.Random(7), 0
    for _ in range(100):
        graph = random_graph(rng, rng.choice((2, 4, 6)), rng.randint(4, 16), rng.random() < 0.5)
        game = with_stones(rng, edge_game(graph, target), 0.1, 0.05)
        game = game.with_rules(first=rng.choice(("maker", "breaker")))
        try:
            answer = solve(game, decide=edges.decide_unlisted)
        except NotApplicable:
            continue
        settled += 1
        assert answer.wins == maker_wins(game)
        if answer.move is not None:
            assert maker_wins(game.after(game.vertices.index(answer.move))) == answer.wins
    assert settled > 50


@pytest.mark.parametrize(
    ("game", "reason"),
    [
        (edge_game(Graph.complete(5), "clique:3"), "no theorem settles the target clique:3"),
        (edge_game(Graph.complete(5), "star:3"), "solved on forests"),
        (edge_game(Graph.complete(4), "rooted-path:2"), "lies in a tree"),
        (edge_game(Graph(4, (*PAW.edges, (0, 1))), "path:4"), "parallel edges"),
        (edge_game(Graph.complete(5), "path:4").after(0), "no Maker's edge"),
        (edge_game(Graph.complete(5), "path:4").with_rules(bias=(1, 2)), "no bias"),
        (edge_game(PAW, "path:4").with_rules(convention="maker-maker"), "Maker-Breaker"),
        (edge_game(Graph.complete(9), "arboricity:2").with_rules(rounds=2), "whether in 2 moves"),
    ],
    ids=range(8),
)
def test_a_game_outside_the_theorems_is_refused_with_the_reason(game, reason):
    assert not edges.applies(game)
    with pytest.raises(NotApplicable, match=reason):
        solve(game)


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("edge-structure-*")), ids=lambda p: p.stem)
def test_the_sample_of_each_rule_is_valid(path):
    assert check_certificate(read_certificate(path, Budget()), Budget()).valid
