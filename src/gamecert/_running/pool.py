"""Tasks in local processes, which last from one task to the next."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import wait
from threading import Thread
from time import monotonic
from typing import Any, Generic

from gamecert._base.limits import Budget
from gamecert._running.runner import (
    HEARTBEAT_CELLS,
    SHORT_WAIT,
    Inbox,
    R,
    Shift,
    T,
    Work,
    result_of,
)

_CALL_OFF_SECONDS = 1.0  # that a task gets to end by itself


class Overseer(Generic[T, R]):
    """Looks after one task from the pool's side. This one gives it a second worker, and no third.

    A subclass can read the heartbeat to tell when the task is stuck, or what in it is to blame.
    """

    def __init__(self, work: Work[T, R], task: T) -> None:
        self.work, self.task = work, task
        self.deaths = 0

    def is_stuck(self, heartbeat: Sequence[int]) -> bool:
        """Whether the worker is to be killed."""
        return False

    def tries_again(self, heartbeat: Sequence[int], reason: str) -> bool:
        """Whether `self.task` goes to another worker, now that its own has died or was killed.

        `reason` is what to say of a second death.
        """
        self.deaths += 1
        return self.deaths < 2

    def last_word(self, reason: str) -> R:
        """The result, if it does not."""
        return self.work.lost(self.task, reason)


def _serve(work: Work[T, R], memory: int, pipe: Any, shared: Any, called_off: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the pool's owner decides what Ctrl-C means
    heartbeat: Any = memoryview(shared).cast("B").cast("q")
    owner: Any = multiprocessing.parent_process()

    def is_called_off() -> bool:
        if sys.platform != "win32" and os.getppid() != owner.pid:
            os._exit(1)  # the owner was killed, and nobody will ask for the result
        return bool(called_off.value)

    def end_with_owner() -> None:
        while owner.is_alive():  # which it seems to be while another of its forks lives
            owner.join(2 * SHORT_WAIT)
            is_called_off()
        os._exit(1)

    Thread(target=end_with_owner, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            task, seconds = pipe.recv()
            result = result_of(work.run, task, Shift(seconds, memory, is_called_off, heartbeat))
            sys.stdout.flush()
            if unsent := result_of(pipe.send, result):  # it may be impossible to pickle
                pipe.send(unsent)
            del task, result


class _Worker:
    def __init__(self, work: Work[T, R], memory: int) -> None:
        context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        self.heartbeat = context.RawArray("q", HEARTBEAT_CELLS)
        self.called_off = context.RawValue("b")
        self.pipe, theirs = context.Pipe()
        arguments = (work, memory, theirs, self.heartbeat, self.called_off)
        self.process = context.Process(target=_serve, args=arguments, daemon=True)
        self.process.start()
        theirs.close()

    def kill(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


class Pool(Generic[T, R]):
    """Its processes start when first needed, and share the memory. One that dies is replaced."""

    def __init__(
        self, work: Work[T, R], budget: Budget, overseer: Callable[[Work[T, R], T], Overseer[T, R]]
    ) -> None:
        self._work, self._budget, self._overseer = work, budget, overseer
        self.workers = budget.jobs
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, tuple[int, Overseer[T, R]]] = {}
        self._inbox: Inbox[R] = Inbox()

    @property
    def has_room(self) -> bool:
        return len(self._busy) < self.workers

    @property
    def heartbeats(self) -> list[Sequence[int]]:
        return [worker.heartbeat for worker in self._busy]

    def submit(self, number: int, task: T) -> None:
        self._start(number, self._overseer(self._work, task))

    def _start(self, number: int, overseer: Overseer[T, R]) -> None:
        memory = self._budget.memory // self.workers
        worker = self._idle.pop() if self._idle else _Worker(self._work, memory)
        worker.heartbeat[:], worker.called_off.value = [0] * HEARTBEAT_CELLS, False
        self._busy[worker] = number, overseer
        with self._talking_to(worker):
            worker.pipe.send((overseer.task, self._budget.remaining))

    @contextmanager
    def _talking_to(self, worker: _Worker) -> Iterator[None]:
        try:
            yield
        except (EOFError, OSError):
            worker.process.kill()  # it has died, which `collect` will deal with
        except BaseException:  # such as Ctrl-C, which may leave half a message in the pipe
            self._dismiss(worker)
            raise

    def _dismiss(self, worker: _Worker) -> None:
        self._busy.pop(worker, None)
        worker.kill()

    def _receive(self, worker: _Worker) -> bool:
        """Whether the worker gave a result."""
        with self._talking_to(worker):
            result = worker.pipe.recv()
            self._inbox.ended.append((self._busy.pop(worker)[0], result))
            self._idle.append(worker)
        return worker not in self._busy

    def collect(self) -> list[tuple[int, R]]:
        pipes = [worker.pipe for worker in self._busy]
        ready = wait(pipes, 0 if self._inbox.ended else SHORT_WAIT)
        for worker, (_, overseer) in list(self._busy.items()):
            if worker.pipe in ready:
                if not self._receive(worker):
                    self._replace(worker)
            elif overseer.is_stuck(worker.heartbeat):
                self._replace(worker)
        return self._inbox.take()

    def _replace(self, worker: _Worker) -> None:
        number, overseer = self._busy[worker]
        self._dismiss(worker)
        reason = f"the process that ran it died twice, with status {worker.process.exitcode}"
        if overseer.tries_again(worker.heartbeat, reason):
            self._start(number, overseer)
        else:
            self._inbox.ended.append((number, overseer.last_word(reason)))

    def call_off(self) -> list[tuple[int, R]]:
        for worker in self._busy:
            worker.called_off.value = True
        deadline = monotonic() + _CALL_OFF_SECONDS
        for worker in list(self._busy):
            if not (worker.pipe.poll(max(0.0, deadline - monotonic())) and self._receive(worker)):
                self._dismiss(worker)
        return self._inbox.salvage()

    def close(self) -> None:
        for worker in [*self._idle, *self._busy]:
            worker.kill()
