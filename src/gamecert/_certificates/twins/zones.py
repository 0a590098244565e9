"""Hands a proof by `zones` to the compiled twin of its checker."""

from contextlib import closing

from gamecert._native import zonescheck
from gamecert._verify.goals.connection import StatedConnection
from gamecert._verify.goals.edges import StatedTarget
from gamecert._verify.goals.goal import StatedGoal, Vertices
from gamecert._verify.goals.subgraphs import Ends
from gamecert._verify.methods import zones
from gamecert._verify.question import Assertion, Question, members
from gamecert._verify.reading import Poll, Rejected
from gamecert._verify.shelf import Shelf


def _described(goal: StatedGoal) -> tuple[str, int, int, int, Ends, Ends]:
    """The kind, size, root, nodes, edges and pattern of `StatedGoal` in input.hpp."""
    if isinstance(goal, StatedTarget):
        return goal.kind, goal.size, goal.root, goal.nodes, goal.ends, goal.pattern
    around = goal.around if isinstance(goal, StatedConnection) else []
    return goal.type_name, 0, 0, 0, [(u, v) for u, near in enumerate(around) for v in near], []


def check(question: Question, claim: Assertion, poll: Poll) -> None:
    """Raise `Rejected` unless the claim's steps prove it."""
    goal = _described(question.goal)
    if question.n > zonescheck.MOST_VERTICES or goal[3] > zonescheck.MOST_NODES:
        zones.check(question, claim, poll)
        return
    maps = zones.read_partial_maps(claim.data, question.n)
    zones.require_provable(question, claim)
    hers, his = list(question.maker), list(question.breaker)
    chunks = filter(None, claim.chunks)
    with closing(Shelf()) as shelf:
        reason = zonescheck.refusal(
            question.n,
            *goal,
            lambda: [list(members(s)) for s in zones.listed_sets(question, poll)],
            lambda owned: question.goal.holds(Vertices(owned), poll),
            claim.wins,
            *((hers, his) if claim.wins else (his, hers)),
            question.turns,
            question.loop,
            -1 if question.rounds is None else question.rounds,
            [(-1 if move is None else move, step) for move, step in claim.roots],
            maps,
            lambda: next(chunks, b""),
            claim.memory,
            shelf.add,
            shelf.record,
            poll,
        )
    if reason is not None:
        raise Rejected(reason)
