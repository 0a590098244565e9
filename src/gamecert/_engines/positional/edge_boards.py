"""Edge games that are settled by searching smaller games, whose proofs go inside the answer's."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from gamecert._algorithms.edges.board import EdgeBoard
from gamecert._algorithms.edges.short import short_boards
from gamecert._algorithms.edges.spanning import dense_parts, obstacles
from gamecert._algorithms.finding import OVER, Finding, Proof, witness
from gamecert._base.errors import LimitReached, NotApplicable
from gamecert._base.limits import Budget
from gamecert._games.goals.edges import EdgeGoal
from gamecert._games.goals.listed import Listed
from gamecert._games.graphs.links import link_up
from gamecert._games.positional import Game
from gamecert._games.rules.turns import Turns

METHOD = "edge-structure"

_SECONDS_PER_ATTEMPT = (0.25, 3, 30)
_OBSTACLE_SIZES = (2, 3, 4, 6)
_PART_SIZES = (2, 6, 8, 10)
_MAX_PART_NODES = 14
_MAX_EDGES_TO_PROVE = 40


def _search(game: Game, budget: Budget) -> Finding:
    from gamecert._engines.positional import search, targets

    if (result := game.result()) is not None:
        return Finding(result, proof=OVER)
    decide = targets.decide if isinstance(game.goal, EdgeGoal) else search.decide
    return decide(game, budget)


def _subgame(game: Game, goal: EdgeGoal, edges: Sequence[int], maker_first: bool) -> Game:
    return Game(
        tuple(range(len(edges))),
        EdgeGoal(goal.graph.spanned_by(edges), goal.target),
        maker=frozenset(place for place, edge in enumerate(edges) if edge in game.maker),
        turns=Turns.biased(maker_first=maker_first),
    )


def _wrap(rule: str, fields: dict[str, object], findings: Sequence[Finding]) -> Proof | None:
    proofs = [finding.proof for finding in findings if finding.proof is not None]
    if len(proofs) < len(findings):
        return None
    inner = [
        {"method": p.method, "roots": p.roots, "data": dict(p.data), "steps": p.step_count}
        for p in proofs
    ]
    steps = b"".join(bytes(proof.steps) for proof in proofs)
    return Proof(METHOD, steps, data={"rule": rule, **fields, "proofs": inner})


def decide_short(game: Game, board: EdgeBoard, goal: EdgeGoal, budget: Budget) -> Finding:
    """The game under its round limit, by a search of each different ball or kernel."""
    assert game.rounds is not None
    searched, move = [], None
    for edges in short_boards(board, game.rounds, budget):
        if len(edges) == len(board.free):
            return replace(_search(game, budget), witness=witness(game, "ball", [edges]))
        small = replace(_subgame(game, goal, edges, board.maker_first), rounds=game.rounds)
        finding = _search(small, budget)
        move = None if finding.move is None else edges[finding.move]
        if finding.wins:
            proof = _wrap("subgraph", {"edges": edges}, [finding])
            return replace(finding, move=move, proof=proof, witness=witness(game, "ball", [edges]))
        searched.append(edges)
    # The checker does not redo the balls and kernels, so only a small game gets a proof.
    proof = _search(game, budget).proof if len(board.free) <= _MAX_EDGES_TO_PROVE else None
    return Finding(
        False,
        None if board.maker_first else board.free[0] if move is None else move,
        proof,
        reason="" if proof else "the answer rests on balls and kernels, which are not checked",
        witness=witness(game, "balls", searched),
    )


def search_unlisted(
    game: Game, board: EdgeBoard, goal: EdgeGoal, budget: Budget, unlimited: bool
) -> Finding:
    """Gives each attempt a little time, and then more to those that ran out of it."""
    attempts: list[Callable[[Budget], Finding | None]] = []
    attempts += (partial(_by_obstacles, game, board, goal, size) for size in _OBSTACLE_SIZES)
    if goal.target.kind == "matching" and unlimited:
        attempts[2:2] = (partial(_by_parts, game, board, goal, size) for size in _PART_SIZES)
        attempts.insert(3, partial(_by_sharing, game, board))
    for seconds in _SECONDS_PER_ATTEMPT:
        unfinished = []
        for attempt in attempts:
            try:
                if finding := attempt(budget.at_most(seconds)):
                    return finding
            except LimitReached:
                budget.check()
                unfinished.append(attempt)
        attempts = unfinished
    raise NotApplicable(
        f"the {goal.target} game is too large to list, and no smaller game settled it"
    )


def _by_sharing(game: Game, board: EdgeBoard, budget: Budget) -> Finding | None:
    """The matching game once each player has one edge of every parallel pair (Lemma 2.4)."""
    links = link_up(board.graph, (), board.free)
    pairs = [
        (e.free[0], e.free[1]) for u in links for v, e in links[u].items() if u < v and len(e) > 1
    ]
    if not pairs:
        return None
    hers, his = map(frozenset, zip(*pairs, strict=True))
    turns = Turns.biased(maker_first=board.maker_first)
    shared = Game(game.vertices, game.goal, None, game.maker | hers, game.breaker | his, turns)
    try:
        finding = _search(shared, budget)
    except NotApplicable:
        return None
    any_will_do = finding.move is None and finding.wins == board.maker_first
    move = board.free[0] if any_will_do else finding.move
    proof = _wrap("shared", {"pairs": pairs}, [finding])
    shown = witness(game, "parallel pairs", pairs)
    return Finding(finding.wins, move, proof, reason=finding.reason, witness=shown)


def _by_obstacles(
    game: Game, board: EdgeBoard, goal: EdgeGoal, size: int, budget: Budget
) -> Finding | None:
    """Breaker's win, as the maker of an obstacle."""
    found = obstacles(board, goal.target.kind, size, budget)
    turns = Turns.biased(maker_first=not board.maker_first)
    dual = Game(game.vertices, Listed(tuple(found)), None, game.breaker, game.maker, turns)
    finding = _search(dual, budget)
    if not finding.wins:
        return None
    proof = _wrap("obstacles", {"sets": list(found), "nodes": list(found.values())}, [finding])
    move = board.free[0] if finding.move is None and not board.maker_first else finding.move
    shown = witness(game, "obstacles", list(found))
    return Finding(False, move, proof, reason=finding.reason, witness=shown)


def _by_parts(
    game: Game, board: EdgeBoard, goal: EdgeGoal, size: int, budget: Budget
) -> Finding | None:
    """Maker's win, by a perfect matching of each part: moving first in one, second in the rest."""
    parts = dense_parts(board, size, budget)
    games = [_subgame(game, goal, edges, False) for edges in parts]
    orders = [goal.graph.spanned_by(edges).nodes for edges in parts]
    if sum(orders) < goal.graph.nodes or max(orders) > _MAX_PART_NODES:
        return None
    findings: dict[Game, Finding] = {}
    opening, move = None, None
    for number, small in enumerate(games):
        if small not in findings:
            findings[small] = _search(small, budget)
        if not findings[small].wins:
            if opening is not None or not board.maker_first:
                return None
            games[number] = small = _subgame(game, goal, parts[number], True)
            findings[small] = finding = _search(small, budget)
            if not finding.wins:
                return None
            opening, move = number, None if finding.move is None else parts[number][finding.move]
    used = {small: place for place, small in enumerate(dict.fromkeys(games))}
    fields: dict[str, object] = {"parts": parts, "first": opening, "uses": [used[g] for g in games]}
    proof = _wrap("parts", fields, [findings[small] for small in used])
    move = board.free[0] if move is None and board.maker_first else move
    reason = "" if proof else "the proof is too large"
    return Finding(True, move, proof, reason=reason, witness=witness(game, "parts", parts))
