"""The domination game: the time to a checked answer, on one core.

    python benchmarks/domination.py [--timeout 120] [NAME ...]

A NAME picks the cases whose words contain it, such as `grid:2,13`; `connected` picks all connected
graphs of 8 nodes. The status is 1 if an answer is wrong, missing or not certified.
"""

import json
import sys
import tempfile
from pathlib import Path

import networkx as nx
from game_table import main
from measure import measure

import gamecert
from gamecert.claims import maker_wins

# Dominator's least number of moves, or True where only her win is asked for. The ladders are by
# Forcan and Qi, and the cycle by Gledel, Iršič and Klavžar. The others are as first certified by
# this program.
GAMES = {
    "grid:2,12 --fastest": 11,
    "grid:2,13 --fastest": 11,
    "grid:2,13 --fastest --first breaker": 13,
    "cycle:30 --fastest": 15,
    "grid:4,5 --fastest": 8,
    "hypercube:5 --fastest": 8,
    "grid:7,7 --first breaker": True,
    "grid:40,40": True,
}
CONNECTED_GRAPHS = 11_117  # on 8 nodes


def solve(words, timeout):
    flags = ["--target", "domination", "--jobs", "1", "--timeout", timeout, "--json"]
    cost = measure([sys.executable, "-m", "gamecert", "solve", *words, *flags])
    return [json.loads(line) for line in cost.output.splitlines()], cost


def one(words, expected, timeout):
    [answer], cost = solve(words.split(), timeout)
    found = answer["rounds"] or answer["wins"]
    said = {True: "Dominator", False: "Staller", None: "unknown"}[answer["wins"]]
    said += f", in {answer['rounds']}" * bool(answer["rounds"])
    print(f"| `{words}` | {said} | {cost.cpu:.2f} | {cost.megabytes:.0f} |", flush=True)
    return found == expected and answer["basis"] == "certificate"


def connected(timeout):
    """The winners must be those of the game in which Staller is Maker on the neighbourhoods."""
    graphs = list(gamecert.generate("graphs", vertices=8, connected=True))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "graphs.g6")
        path.write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))
        answers, cost = solve([str(path)], timeout)
    wins = [answer["wins"] for answer in answers]
    case = f"all {len(graphs):,} connected graphs of 8 nodes"
    print(f"| {case} | Dominator on {wins.count(True):,} | {cost.cpu:.2f} | {cost.megabytes:.0f} |")
    expected = [not maker_wins([[v, *g[v]] for v in g], first="breaker") for g in graphs]
    certified = all(answer["basis"] == "certificate" for answer in answers)
    return len(graphs) == CONNECTED_GRAPHS and wins == expected and certified


if __name__ == "__main__":
    sys.exit(main(__doc__, GAMES, one, "connected", connected))
