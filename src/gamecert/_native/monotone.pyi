from collections.abc import Callable, Sequence

MOST_NODES: int
MOST_EDGES: int
MOST_DOMINATED: int

class Solution:
    wins: bool | None
    proved: bool
    move: int
    root: int
    rounds: int
    nodes: int
    thinnings: int
    steps: bytes
    maps: list[list[int]]

def solve_edges(
    nodes: int,
    edges: Sequence[tuple[int, int]],
    kind: str,
    size: int,
    pattern_nodes: int,
    pattern: Sequence[tuple[int, int]],
    root: int,
    symmetric: bool,
    maker: Sequence[int],
    breaker: Sequence[int],
    turns: str,
    loop: int,
    rounds: int | None,
    most_sets: int,
    most_nodes: int,
    memory: int,
    poll: Callable[[int], object],
) -> Solution: ...
def solve_domination(
    nodes: int,
    neighbourhoods: Sequence[Sequence[int]],
    symmetric: bool,
    maker: Sequence[int],
    breaker: Sequence[int],
    turns: str,
    loop: int,
    rounds: int | None,
    most_nodes: int,
    memory: int,
    poll: Callable[[int], object],
) -> Solution: ...
