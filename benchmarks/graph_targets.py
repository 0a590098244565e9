"""Targets on complete graphs: the time to a checked answer, on one core.

    python benchmarks/graph_targets.py [--timeout 120] [NAME ...]

A NAME picks the games whose words contain it, such as `hamilton` or `complete:9`; `small` picks the
many small graphs. The status is 1 if an answer is wrong, missing or not certified.
"""

import json
import random
import sys
import time
from itertools import combinations

from game_table import main
from measure import measure

from gamecert._base.limits import Budget
from gamecert._engines.inquiry import answer_game
from gamecert._engines.positional import edges
from gamecert._games.goals.edges import edge_game
from gamecert._games.graphs.graph import Graph
from gamecert._native import monotone, zonescheck

# Whether Maker wins. For Hamilton cycles that is by Stojaković and Trkulja, "Hamiltonian
# Maker-Breaker games on small graphs". The others are as first certified by this program.
GAMES = {
    "complete:7 --target hamilton": False,
    "complete:8 --target hamilton": True,
    "complete:8 --target hamilton --first breaker": True,
    "complete:9 --target hamilton": True,
    "complete:8 --target clique:4": False,
    "complete:9 --target clique:4": False,
    "complete:9 --target clique:4 --first breaker": False,
    "complete:10 --target clique:4": True,
    "complete:12 --target clique:4": True,
    "complete:30 --target clique:4": True,
    "complete:30 --target cycle:8": True,
    "complete:7 --target spanning-tree --bias 1:2": True,
    "complete:8 --target spanning-tree --bias 1:2": True,
    "complete:8 --target spanning-tree --bias 1:2 --first breaker": True,
    "complete:9 --target spanning-tree --bias 1:2": True,
    "complete:8 --target spanning-tree --bias 1:3": False,
    "complete:9 --target spanning-tree --bias 1:3": False,
    "complete:12 --target matching --first breaker": True,
    "complete:10 --target matching --bias 1:2": True,
}
SMALL_GRAPHS = 1000


def run(words, expected, timeout):
    flags = ["--engine", "search", "--jobs", "1", "--memory", "2G", "--timeout", timeout, "--json"]
    cost = measure([sys.executable, "-m", "gamecert", "solve", *words.split(), *flags])
    answer = json.loads(cost.output or "{}")
    winner = {True: "Maker", False: "Breaker", None: "unknown"}[answer.get("wins")]
    print(f"| `{words}` | {winner} | {cost.cpu:.2f} | {cost.megabytes:.0f} |", flush=True)
    return answer.get("wins") is expected and answer["basis"] == "certificate"


def timed(module, name):
    """Makes a compiled function add up the CPU seconds that it takes."""
    function, seconds = getattr(module, name), []

    def call(*arguments, **keywords):
        start = time.process_time()
        result = function(*arguments, **keywords)
        seconds.append(time.process_time() - start)
        return result

    setattr(module, name, call)
    return seconds


def small():
    """Random graphs of 9 nodes. The answers for path:4 must be those of the linear-time theorem."""
    rng, pairs = random.Random(1), list(combinations(range(9), 2))
    graphs = [Graph(9, tuple(p for p in pairs if rng.random() < 0.5)) for _ in range(SMALL_GRAPHS)]
    clocks, passed = [timed(monotone, "solve_edges"), timed(zonescheck, "refusal")], True
    print("\n| target | Maker wins | kernel, ms | checker's twin, ms |\n|---|--:|--:|--:|")
    for target in ("path:4", "clique:3", "cycle:4"):
        games = [edge_game(graph, target) for graph in graphs]
        answers = [answer_game(game, Budget(), engine="search") for game in games]
        wins = [answer.wins for answer in answers]
        each = " | ".join(f"{1000 * sum(seconds) / len(games):.3f}" for seconds in clocks)
        print(f"| `{target}` | {sum(wins):,} | {each} |", flush=True)
        for seconds in clocks:
            seconds.clear()
        passed &= all(answer.basis == "certificate" for answer in answers)
        passed &= target != "path:4" or wins == [edges.rule(g, Budget()).wins for g in games]
    return passed


if __name__ == "__main__":
    sys.exit(main(__doc__, GAMES, run, "small", lambda _: small()))
