import random
import re
from dataclasses import replace

import networkx as nx
import pytest
from proof_play import every_reply, matches_of
from small_graphs import TARGETS, random_graph, with_stones

import gamecert
from gamecert._algorithms import monotone
from gamecert._algorithms.edges.dense_part import win_on_a_part
from gamecert._algorithms.reference import maker_wins as by_definition
from gamecert._base.errors import LimitReached
from gamecert._base.limits import Budget
from gamecert._engines.inquiry import answer_game
from gamecert._engines.positional import search, targets
from gamecert._games.goals.edges import edge_game
from gamecert._games.graphs.graph import Graph
from gamecert._games.rules.turns import Turns

pytestmark = pytest.mark.kernel

TURNS = [
    *(Turns("", cycle) for cycle in ("MB", "BM", "MBB", "BBM", "MMB", "BMM", "MMBB", "MMMB")),
    *(Turns("MM", "BM"), Turns("BB", "MB"), Turns("M", "BMBBMM"), Turns("MB", "BBM")),
]


def certified(game, most_sets=monotone.MOST_SETS):
    """The kernel's own answer, which must be certified unless Maker runs out of rounds."""
    finding = monotone.search(game, game.goal, Budget(), most_sets=most_sets)
    if finding.proof is None:
        assert not finding.wins and monotone.is_hurried(game)
    else:
        assert answer_game(game, Budget(), decide=lambda *_: finding).basis == "certificate"
    return finding


def agrees(game, truth=by_definition):
    if game.result() is not None or not monotone.covers(game, game.goal):
        return None
    expected = truth(game)
    for most_sets in (monotone.MOST_SETS, 3, 0):  # all listed, only a part's, and none
        assert certified(game, most_sets).wins == expected, (game, most_sets)
    assert search.maker_wins(game) == expected
    return expected


@pytest.mark.parametrize("target", TARGETS, ids=str)
def test_every_graph_of_four_nodes_agrees_with_minimax(target):
    for graph in nx.graph_atlas_g()[11:19]:
        game = edge_game(Graph.from_pairs(graph.edges, graph.nodes), target)
        for turns in TURNS[:5]:
            agrees(replace(game, turns=turns))


@pytest.mark.parametrize("target", TARGETS, ids=str)
def test_multigraphs_with_stones_turns_and_rounds_agree_with_minimax(target):
    rng, winners = random.Random(repr(target)), set()
    for _ in range(40):
        nodes = rng.randint(2, 6)
        pairs = [tuple(rng.sample(range(nodes), 2)) for _ in range(rng.randint(2, 8))]
        game = edge_game(Graph(nodes, tuple(pairs)), target)
        game = with_stones(rng, game, *rng.choice(((0, 0), (0.3, 0.1))))
        rounds = rng.choice((None, None, 1, 2, 3))
        winners.add(agrees(replace(game, turns=rng.choice(TURNS), rounds=rounds)))
    assert winners - {None}


@pytest.mark.parametrize("target", TARGETS, ids=str)
def test_symmetric_graphs_agree_with_the_search_of_listed_sets(target):
    rng = random.Random(repr(target))
    shapes = nx.complete_graph(5), nx.complete_bipartite_graph(3, 3), nx.octahedral_graph()
    for shape in (*shapes, nx.wheel_graph(6), nx.complete_graph(6)):
        game = edge_game(Graph.from_pairs(shape.edges), target)
        game = with_stones(rng, game, *rng.choice(((0, 0), (0.1, 0.1))))
        agrees(replace(game, turns=rng.choice(TURNS)), lambda g: search.decide(g, Budget()).wins)


@pytest.mark.parametrize(("nodes", "wins"), [(6, False), (7, False), (8, True)])
def test_maker_first_wins_a_hamilton_cycle_on_eight_nodes(nodes, wins):
    # Stojaković and Trkulja, "Hamiltonian Maker-Breaker games on small graphs"
    assert certified(edge_game(Graph.complete(nodes), "hamilton")).wins == wins


def test_a_win_on_a_few_nodes_settles_a_large_complete_graph():
    small, large = (certified(edge_game(Graph.complete(n), "cycle:4")) for n in (7, 16))
    assert small.wins and large.wins
    assert large.proof.steps.count(b"\n") < 10 * small.proof.steps.count(b"\n")


def test_breaker_wins_on_a_graph_with_too_many_hamilton_cycles_to_list():
    graph = Graph.from_pairs([*Graph.complete(14).edges, (14, 0), (14, 1), (14, 2)])
    game = edge_game(graph, "hamilton").with_rules(first="breaker")
    assert not certified(game, most_sets=1000).wins


def test_breaker_does_not_ask_the_checker_for_more_sets_than_it_can_list():
    graph = Graph.complete(16)
    his = frozenset(e for e, (u, v) in enumerate(graph.edges) if v != u + 1 and (u, v) != (0, 15))
    finding = certified(replace(edge_game(graph, "path:9"), breaker=his))
    assert not finding.wins and b"pairing" not in finding.proof.steps


@pytest.mark.parametrize(
    ("nodes", "target", "wins"), [(8, "hamilton", True), (9, "clique:4", False)]
)
def test_a_search_that_has_to_forget_still_gives_a_proof(nodes, target, wins, monkeypatch):
    solve, solutions = monotone.kernel.solve_edges, []

    def within_a_megabyte(**arguments):
        solutions.append(solve(**arguments | {"memory": 1 << 20}))
        return solutions[-1]

    monkeypatch.setattr(monotone.kernel, "solve_edges", within_a_megabyte)
    finding = certified(edge_game(Graph.complete(nodes), target))
    assert finding.proof and finding.wins == wins
    assert solutions[0].thinnings > 0


def test_a_search_with_room_forgets_nothing(monkeypatch):
    monkeypatch.setattr(monotone, "finding_from", lambda _, solution: solution)
    game = edge_game(Graph.complete(7), "hamilton")
    solution = monotone.search(game, game.goal, Budget())
    assert (solution.wins, solution.thinnings) == (False, 0)


def test_a_win_on_a_part_is_certified_on_the_whole_graph(monkeypatch):
    monkeypatch.setattr(monotone, "MOST_EDGES", 10)
    rng, steps = random.Random(0), b""
    for _ in range(300):
        graph = random_graph(rng, 7, rng.choice((14, 21, 21)), parallel=rng.random() < 0.2)
        target = rng.choice(
            [t for t in TARGETS if t not in monotone.SPANNING] + ["rooted-path:2,5"]
        )
        game = with_stones(rng, edge_game(graph, target), *rng.choice(((0, 0), (0.05, 0.1))))
        game = replace(game, turns=rng.choice(TURNS), rounds=rng.choice((None, None, 4)))
        if game.result() is None and (finding := win_on_a_part(game, game.goal, Budget())):
            answer = answer_game(game, Budget(), decide=lambda *_, found=finding: found)
            assert (answer.wins, answer.basis) == (True, "certificate")
            steps += finding.proof.steps
    assert steps.count(b"relabel") > 20


def test_maker_wins_on_a_graph_that_is_too_large_for_the_kernel():
    answer = gamecert.solve("complete:30", target="cycle:4", engine="search", timeout=60)
    assert (answer.wins, answer.basis) == (True, "certificate")


def test_the_proofs_are_played_against_every_line_and_drawn(tmp_path):
    rng, rules = random.Random(0), {}
    for _ in range(150):
        shape = rng.choice((Graph.complete(4), Graph.complete(5), random_graph(rng, 5, 8)))
        game = replace(edge_game(shape, rng.choice(TARGETS)), turns=rng.choice(TURNS[:5]))
        if game.result() is None and monotone.covers(game, game.goal):
            finding = monotone.search(game, game.goal, Budget())
            for rule in set(re.findall(rb"[a-z]+", finding.proof.steps)):
                rules.setdefault((rule, finding.wins), []).append((game, finding))
    assert len(rules) == 4 + 6  # only Breaker has pairings and potentials
    for cases in rules.values():
        cases.sort(key=lambda case: (len(case[0].vertices), -len(case[1].proof.steps)))
        for game, finding in cases[:2]:
            answer = answer_game(game, Budget(), decide=lambda *_, found=finding: found)
            assert every_reply(matches_of(answer.certificate)[0])
        gamecert.draw(answer.certificate, tmp_path / "proof.svg")
        assert ("Maker wins" if finding.wins else "Breaker") in (tmp_path / "proof.svg").read_text()


def test_the_other_search_proves_that_maker_runs_out_of_rounds():
    game = edge_game(Graph.complete(5), "clique:3")
    answer = answer_game(game, Budget(), engine="search", decide=targets.decide, fastest=True)
    assert (answer.rounds, answer.basis) == (4, "certificate")
    assert not by_definition(replace(game, rounds=3))


def test_the_other_search_takes_the_components_one_by_one():
    graph = Graph.from_pairs(nx.disjoint_union_all([nx.complete_graph(4)] * 12).edges)
    answer = answer_game(edge_game(graph, "clique:3"), Budget(20), engine="search")
    assert (answer.wins, answer.basis) == (False, "certificate")


def test_breakers_win_with_no_limit_serves_under_a_round_limit():
    game = edge_game(Graph.complete(8), "spanning-tree").with_rules(bias=(2, 6), rounds=7)
    finding = targets.decide(game, Budget(20))
    assert monotone.is_hurried(game) and (finding.wins, finding.proof.method) == (False, "zones")
    assert answer_game(game, Budget(), decide=lambda *_: finding).basis == "certificate"


@pytest.mark.parametrize("most_sets", [monotone.MOST_SETS, 0])
def test_a_search_stops_when_its_budget_does(most_sets):
    game = edge_game(Graph.complete(12), "clique:5")
    with pytest.raises(LimitReached, match="time"):
        monotone.search(game, game.goal, Budget(0.02), most_sets=most_sets)
    with pytest.raises(LimitReached, match="memory"):
        monotone.search(game, game.goal, Budget(memory="1M"), most_sets=most_sets)
    assert monotone.search(game, game.goal, Budget(), most_sets=most_sets, most_nodes=1) is None
