from collections.abc import Callable, Sequence

MOST_VERTICES: int
MOST_NODES: int

def refusal(
    n: int,
    kind: str,
    size: int,
    root: int,
    nodes: int,
    edges: Sequence[Sequence[int]],
    pattern: Sequence[Sequence[int]],
    sets: Callable[[], Sequence[Sequence[int]]],
    holds: Callable[[list[int]], bool],
    maker_proves: bool,
    provers: Sequence[int],
    opponents: Sequence[int],
    turns: str,
    loop: int,
    rounds: int,
    roots: Sequence[tuple[int, int]],
    maps: Sequence[Sequence[int]],
    next_lines: Callable[[], bytes],
    memory: int,
    shelve: Callable[[bytes], object],
    shelved: Callable[[int, int], bytes],
    poll: Callable[[], object],
) -> str | None: ...
