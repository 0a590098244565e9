"""Tasks in this process, one at a time, where a debugger can follow them."""

from collections import deque
from time import sleep
from typing import Generic

from gamecert._base.limits import Budget
from gamecert._running.runner import SHORT_WAIT, R, Shift, T, Work


class InProcess(Generic[T, R]):
    """A task runs inside `collect`."""

    workers = 1
    heartbeats = ()

    def __init__(self, work: Work[T, R], budget: Budget) -> None:
        self._work, self._budget = work, budget
        self._waiting: deque[tuple[int, T]] = deque()

    @property
    def has_room(self) -> bool:
        return not self._waiting

    def submit(self, number: int, task: T) -> None:
        self._waiting.append((number, task))

    def collect(self) -> list[tuple[int, R]]:
        if not self._waiting:
            sleep(SHORT_WAIT)
            return []
        number, task = self._waiting.popleft()
        return [(number, self._work.run(task, Shift(self._budget.remaining, self._budget.memory)))]

    def call_off(self) -> list[tuple[int, R]]:
        self._waiting.clear()
        return []

    def close(self) -> None:
        pass
