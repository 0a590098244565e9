"""What a caller may lend the checker. It needs none of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from .reading import Poll

MEMORY = 256 << 20


@dataclass(frozen=True)
class Aids:
    """`poll` raises to stop a long check. `twins` are faster checkers, by the name of a method.

    A method that reads a stream keeps about `memory` bytes of what it has proved in memory.
    """

    poll: Poll = lambda: None
    twins: Mapping[str, Callable[..., str | None]] | None = None
    memory: int = MEMORY
