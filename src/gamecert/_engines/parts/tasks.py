"""What passes between a solve and its workers."""

from dataclasses import dataclass, field
from typing import NamedTuple

from gamecert._algorithms.finding import Finding
from gamecert._engines.parts.top import Choice, Lemma, Open


class Leaves(NamedTuple):
    """The pairings that the `kept`-th part found, as the kernel packs them, and its token."""

    kept: int
    token: int
    packed: bytes


class Feed(NamedTuple):
    """The lemmas of one player's parts, from the `since`-th to be kept until the `until`-th.

    `tokens` tell a worker that its own piece was kept. With `since` 0 it is a choice of all the
    lemmas so far, the dearest first, and any worker can start from it. It can do without `leaves`.
    """

    since: int
    until: int
    lemmas: list[Lemma]
    tokens: list[int]
    leaves: list[Leaves]


class GamePart(NamedTuple):
    """Search one position for about `effort`, or for less if it stops being the best choice."""

    number: int
    for_maker: bool
    choice: Choice
    effort: int
    feed: Feed
    shares_leaves: bool


class Attempt(NamedTuple):
    """Give the whole game to the engine, for at most so long."""

    seconds: float


class Root(NamedTuple):
    """The prover's first move if it matters, the step after it, and the moves that Maker needs."""

    move: int | None
    step: int
    rounds: int


@dataclass(frozen=True)
class Done:
    """What came of a part. `steps` is its piece, compressed.

    `maps` is the digest of the list of maps that the steps refer to. The list itself comes too,
    compressed, until a piece of this worker's has been kept.
    """

    token: int
    imports: list[int]
    steps: bytes
    maps: str
    map_list: bytes | None
    lemmas: list[Lemma]
    leaves: bytes
    open: list[Open]
    win: Root | None
    effort: int
    positions: int
    seconds: float


@dataclass(frozen=True)
class Result:
    """`knows` is how far the worker has read each player's feed.

    A part comes back without `done` if its feed starts later than that. `failure` says why a task
    is not worth trying again.
    """

    knows: dict[bool, int] = field(default_factory=dict)
    done: Done | None = None
    found: tuple[str, Finding] | None = None
    failure: str | None = None
