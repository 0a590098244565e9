"""The methods of proof for positional games. A new method is one file, and one row here.

A method is sound only for some games. Its row says which, and the checker refuses every other game
before the method, or its compiled twin, sees it.
"""

from importlib import import_module
from typing import NamedTuple

from ..conventions import NAMED
from ..goals.table import GOALS
from ..question import MAKING, Assertion, Question
from ..reading import Poll, require


class Method(NamedTuple):
    """`module` is imported when first used, and has `check(question, claim, poll)`.

    That raises `Rejected`, or returns the name of the theorem that it relied on, or None if it used
    the rules of the game alone.
    """

    module: str
    conventions: tuple[str, ...]
    goals: tuple[str, ...]
    allows_order: bool
    allows_opposing: bool = False  # whether Breaker may have winning sets of his own
    since: int = 1  # the first format version that has it
    streams: bool = False  # whether it reads its steps once, from first to last, in bounded memory

    def require_covers(self, question: Question) -> None:
        convention = question.convention
        require(convention in self.conventions, f"its method is not for {convention} games")
        plain = question.opposing is None
        require(self.allows_opposing or plain, "its method is for plain Maker-Breaker games")
        kinds = {goal.type_name for goal in (question.goal, question.opposing) if goal is not None}
        wanted = " or ".join(GOALS[kind].words for kind in self.goals)
        require(kinds.issubset(self.goals), f"for its method the winning sets must be {wanted}")
        require(self.allows_order or not question.order, "its method is for games with no order")

    def check(self, question: Question, claim: Assertion, poll: Poll) -> str | None:
        theorem: str | None = import_module(self.module, __package__).check(question, claim, poll)
        return theorem


# For a method that sees a goal only through `StatedGoal`, which every kind is.
_ANY_GOAL = tuple(GOALS)

METHODS = {
    "attack": Method(".attack", (MAKING,), _ANY_GOAL, allows_order=False, allows_opposing=True),
    "defence": Method(".defence", (MAKING,), _ANY_GOAL, allows_order=False, allows_opposing=True),
    "tree": Method(".tree", (MAKING,), _ANY_GOAL, allows_order=True, allows_opposing=True),
    "zones": Method(
        ".zones",
        (MAKING,),
        _ANY_GOAL,
        allows_order=False,
        allows_opposing=True,
        since=2,
        streams=True,
    ),
    "links": Method(".links", (MAKING,), ("connection",), allows_order=False, since=2),
    "fill": Method(
        ".fill", tuple(NAMED), _ANY_GOAL, allows_order=True, allows_opposing=True, since=2
    ),
    "rank3": Method("..theorems.rank3.method", (MAKING,), _ANY_GOAL, allows_order=False),
    "edge-structure": Method("..theorems.edges.method", (MAKING,), ("edges",), allows_order=False),
    "poset-structure": Method(
        "..theorems.poset.method", (MAKING,), ("sets",), allows_order=True, allows_opposing=True
    ),
}
