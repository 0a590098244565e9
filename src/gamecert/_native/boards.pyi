import builtins
from collections.abc import Callable, Sequence

MOST_VERTICES: int
STRETCH: float
FRESH: float
DEAREST: float

class Solution:
    move: int | None
    root: int
    rounds: int
    maps: list[list[int]]
    steps: bytes

class Search:
    nodes: int
    estimate: float
    bytes: int
    def advance(self, effort: int) -> bool: ...
    def solution(self) -> Solution: ...

class Pairing:
    bare: int
    def __init__(self, sets: bytes, n: int, poll: Callable[[int], object]) -> None: ...
    def advance(self, effort: int) -> list[int] | None: ...

class Question:
    def __init__(
        self,
        n: int,
        sets: Sequence[Sequence[int]],
        opposing: Sequence[Sequence[int]],
        maker: Sequence[int],
        breaker: Sequence[int],
        turns: str,
        loop: int,
        first_moves: Sequence[int] | None,
        for_maker: bool,
        style: int,
        guided: bool,
    ) -> None: ...

def start(question: Question, poll: Callable[[int], object], /) -> Search: ...

_Lemma = tuple[int, int, str]

class Open:
    line: list[int]
    answers: list[_Lemma]
    relevant: list[int]
    moves: list[tuple[int, float, float]] | None
    hint: list[int]

class Progress:
    imports: list[int]
    steps: bytes
    lemmas: list[_Lemma]
    leaves: bytes
    open: list[Open]
    win: tuple[int | None, int, int] | None
    effort: int
    nodes: int

class Worker:
    maps: list[list[int]]
    bytes: int
    def learn(self, lemmas: Sequence[_Lemma], room: int) -> None: ...
    def learn_leaves(self, leaves: builtins.bytes, room: int) -> None: ...
    def work(
        self,
        number: int,
        line: Sequence[int],
        then: Sequence[int],
        answers: Sequence[Sequence[_Lemma]],
        hint: Sequence[int],
        limit: float,
        least: int,
        most: int,
        worth: int,
        shares_leaves: bool,
    ) -> Progress: ...
    def confirm(self) -> None: ...

def habits(question: Question, /) -> tuple[float, float, float]: ...
def worker(question: Question, poll: Callable[[int], object], /) -> Worker: ...

class Joiner:
    def __init__(self, win: int) -> None: ...
    def gather(self, piece: int, steps: bytes, imports: Sequence[int]) -> bool: ...
    def write(
        self, piece: int, steps: bytes, imports: Sequence[int], place_of: Callable[[int], int]
    ) -> bytes: ...
    def line_of(self, name: int, /) -> int: ...
