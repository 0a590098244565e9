"""The pieces of work that a search is cut into, and what each one comes back with."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.instances.streams import WHOLE, Part
from gamecert._search.running.job import Place


@dataclass(frozen=True)
class Exhaust:
    """One part of all instances of one size, or of those with at most `max_sets` sets."""

    n: int
    part: Part = WHOLE
    max_sets: int | None = None


@dataclass(frozen=True)
class Sample:
    """Run number `run` of random or local search, which tries `length` instances."""

    method: Literal["random", "local"]
    sizes: range
    seed: int
    run: int
    length: int


@dataclass(frozen=True)
class Synthesise:
    """Up to `length` models on `n` vertices."""

    n: int
    length: int


@dataclass(frozen=True)
class Batch:
    """Instances that were read from a stream. Piles, marks or winning sets may still be missing.

    Those that the claim itself lists are `complete`, and need not be in its class.
    """

    given: tuple[Hypergraph, ...]
    complete: bool = False


Task = Exhaust | Sample | Synthesise | Batch


@dataclass(frozen=True)
class Assignment:
    """A task as a worker gets it. The instances at the positions in `fatal` are not run again."""

    task: Task
    fatal: Mapping[int, "Failure"] = field(default_factory=dict)


@dataclass(frozen=True)
class Failure:
    """Why an instance has no verdict: the claim went wrong, or a limit ran out."""

    kind: Literal["error", "limit"]
    message: str
    place: Place | None = None
    parameters: str = ""


@dataclass(frozen=True)
class Tally:
    """`checked` instances got a verdict, and `met` of them met the hypothesis.

    A task ends at its first counterexample. It is `finished` unless something else cut it short.
    `outside` counts the instances of a stream that were not in the class.
    """

    checked: int = 0
    met: int = 0
    found: Place | None = None
    failures: tuple[Failure, ...] = ()
    finished: bool = True
    outside: int = 0
