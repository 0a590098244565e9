"""Maker's win on a dense part of a graph that is too large for the search by zones.

A proof by `zones` lets Breaker own everything outside its zone. So her proof for a part, with its
edges renumbered, is a proof for the whole graph.
"""

import json
from collections import Counter, defaultdict
from dataclasses import replace

from gamecert._algorithms import monotone
from gamecert._algorithms.finding import Finding, proof_of
from gamecert._base.limits import Budget
from gamecert._games.goals.edges import EdgeGoal
from gamecert._games.graphs.graph import Graph
from gamecert._games.positional import Game


def win_on_a_part(game: Game, goal: EdgeGoal, budget: Budget) -> Finding | None:
    """The game must be Maker-Breaker with no order, and its target must not span the graph."""
    graph = goal.graph
    nodes, edges = _dense_part(game, goal, budget)
    place = {node: number for number, node in enumerate(nodes)}
    ends = tuple((place[u], place[v]) for u, v in map(graph.edges.__getitem__, edges))
    small = EdgeGoal(Graph(len(nodes), ends), replace(goal.target, root=0))
    hers, his = (
        frozenset(number for number, edge in enumerate(edges) if edge in stones)
        for stones in (game.maker, game.breaker)
    )
    part = Game(tuple(edges), small, None, hers, his, game.turns, game.rounds)
    if part.result() is not None or not monotone.covers(part, small):
        return None
    # Only in a complete graph is every symmetry of a part sure to be one of the whole.
    finding = monotone.search(part, small, budget, symmetric=is_complete(graph))
    if not (finding and finding.wins and finding.proof):
        return None

    def lifted(line: bytes) -> list[object]:
        budget.check()
        match step := json.loads(line):
            case ["own", *owned]:
                return ["own", *(edges[edge] for edge in owned)]
            case ["move", phase, edge, after]:
                return ["move", phase, edges[edge], after]
            case ["relabel", known, *names]:
                images = (nodes[names[place[v]]] if v in place else v for v in range(graph.nodes))
                return ["relabel", known, *images]
        return list(step)

    move = None if finding.move is None else edges[finding.move]
    steps, [(_, root)] = map(lifted, bytes(finding.proof.steps).splitlines()), finding.proof.roots
    return replace(finding, move=move, proof=proof_of("zones", steps, [(move, root)]))


def is_complete(graph: Graph) -> bool:
    pairs = graph.nodes * (graph.nodes - 1) // 2
    return len(graph.edges) == pairs and len(set(map(frozenset, graph.edges))) == pairs


def _dense_part(game: Game, goal: EdgeGoal, budget: Budget) -> tuple[list[int], list[int]]:
    """As many nodes as the search takes, each with the most ties to those before it, and the edges
    among them. The root of a rooted path comes first."""
    graph, at = goal.graph, defaultdict(list)
    ties = Counter[int]()
    for edge, (u, v) in enumerate(graph.edges):
        if edge % 4096 == 0:
            budget.check("looking for a dense part")
        at[u].append((v, edge))
        at[v].append((u, edge))
        if edge in game.maker:
            ties.update((u, v))

    def pull(node: int) -> tuple[int, int]:
        return ties[node], len(at[node])

    node = goal.target.root if goal.target.kind == "rooted-path" else max(at, key=pull, default=0)
    nodes, edges = list[int](), list[int]()
    while len(nodes) < monotone.MOST_NODES:
        joining = [edge for other, edge in at[node] if other in nodes]
        if len(edges) + len(joining) > monotone.MOST_EDGES:
            break
        nodes.append(node)
        edges += joining
        ties.update(other for other, edge in at[node] if edge not in game.breaker)
        if not (near := [other for other in ties if other not in nodes]):
            break
        node = max(near, key=pull)
    return nodes, edges
