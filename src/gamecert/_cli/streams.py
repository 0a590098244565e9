"""Spreads the games of a stream over several processes, and gives their answers in order.

Only a bounded part of the stream is held at a time. A process is handed more games at once while
they are quick, but sends each answer as soon as it has it. So if it dies, the game that it was
working on is known, and the rest of its share is handed out again. The pool of `_running` cannot
do that: its tasks answer once, and it kills a process that would have a file to remove.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from multiprocessing.connection import wait
from time import monotonic
from typing import Any, Generic, TypeVar

from gamecert._cli.output import warn
from gamecert._cli.surroundings import cautions_to, signals_as_ctrl_c
from gamecert._running.runner import Raised, result_of

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

MOST_AHEAD = 10_000  # answers that may wait for an earlier one
_LARGEST_SHARE = 64
_SHARE_SECONDS = 0.02
_CLEANING_SECONDS = 2.0


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)


def _serve(work: Callable[[Any], object], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    with suppress(KeyboardInterrupt, EOFError, OSError), signals_as_ctrl_c(), cautions_to(warn):
        threading.Thread(target=_stop_with_parent, daemon=True).start()
        while True:
            for item in pipe.recv():
                pipe.send(result_of(work, item))


class _Process:
    def __init__(self, work: Callable[[Any], object]) -> None:
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(work, theirs), daemon=True)
        self.process.start()
        theirs.close()
        self.share: deque[tuple[int, Any]] = deque()  # the numbered items that it has to answer
        self.since = 0.0

    def hand(self, share: list[tuple[int, Any]]) -> None:
        self.share, self.since = deque(share), monotonic()
        with suppress(OSError):  # if it has died, reading from it will show that
            self.pipe.send([item for _, item in share])

    def end(self) -> None:
        self.process.join(_CLEANING_SECONDS)
        self.process.kill()
        self.process.join()
        self.pipe.close()


class _Stream(Generic[_Item, _Result]):
    def __init__(
        self,
        work: Callable[[_Item], _Result],
        lost: Callable[[_Item, str], _Result],
        items: Iterator[_Item],
        jobs: int,
    ) -> None:
        self.work, self.lost, self.items, self.jobs = work, lost, items, jobs
        self.processes: list[_Process] = []
        self.waiting: deque[tuple[int, _Item]] = deque()
        self.done: dict[int, _Result | Raised] = {}
        self.read = self.given = 0
        self.exhausted, self.share_size = False, 1

    def _wants_more(self) -> bool:
        short = len(self.waiting) < self.jobs * self.share_size
        return short and not self.exhausted and self.read - self.given < MOST_AHEAD

    def _read_ahead(self) -> None:
        until = monotonic() + _SHARE_SECONDS / 10  # a process may fall idle meanwhile
        while self._wants_more() and monotonic() < until:
            try:
                self.waiting.append((self.read, next(self.items)))
            except StopIteration:
                self.exhausted = True
                return
            except Exception as error:
                self.done[self.read], self.exhausted = Raised(error), True
            self.read += 1

    def _hand_out(self) -> None:
        while self.waiting:
            idle = next((process for process in self.processes if not process.share), None)
            if idle is None and len(self.processes) == self.jobs:
                return
            if idle is None:
                self.processes.append(idle := _Process(self.work))
            size = min(self.share_size, len(self.waiting))
            idle.hand([self.waiting.popleft() for _ in range(size)])

    def _collect(self) -> None:
        busy = {process.pipe: process for process in self.processes if process.share}
        for pipe in wait(list(busy), 0 if self._wants_more() else None) if busy else ():
            process = busy[pipe]
            try:
                result = process.pipe.recv()
            except (EOFError, OSError):
                self._bury(process)
                continue
            self.done[process.share.popleft()[0]] = result
            if not process.share:
                quick = monotonic() - process.since < _SHARE_SECONDS
                size = self.share_size * 2 if quick else self.share_size // 2
                self.share_size = max(1, min(size, _LARGEST_SHARE))

    def _bury(self, process: _Process) -> None:
        process.end()
        self.processes.remove(process)
        number, item = process.share.popleft()
        why = f"its process died, with status {process.process.exitcode}"
        self.done[number] = self.lost(item, why)
        self.waiting.extendleft(reversed(process.share))

    def results(self) -> Generator[_Result, None, None]:
        try:
            while not self.exhausted or self.given < self.read:
                self._read_ahead()
                self._hand_out()
                self._collect()
                while self.given in self.done:
                    result = self.done.pop(self.given)
                    self.given += 1
                    if isinstance(result, Raised):
                        raise result.error
                    yield result
        finally:
            for process in self.processes:
                process.process.terminate()
            for process in self.processes:
                process.end()


def in_order(
    work: Callable[[_Item], _Result],
    lost: Callable[[_Item, str], _Result],
    items: Iterator[_Item],
    jobs: int,
) -> Generator[_Result, None, None]:
    """As `map(work, items)`, on `jobs` processes, which end when the generator is closed.

    An exception is raised at its place in the order. `lost` is given an item whose process died,
    and the reason, and stands in for `work`.
    """
    return _Stream(work, lost, items, jobs).results()
