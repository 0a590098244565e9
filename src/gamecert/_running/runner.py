"""What a runner and the work that it runs promise each other."""

import pickle
import traceback
from collections import deque
from collections.abc import Callable, MutableSequence, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, Protocol, TypeVar

T = TypeVar("T")  # a task
R = TypeVar("R")  # its result
_T_contra = TypeVar("_T_contra", contravariant=True)
_R_co = TypeVar("_R_co", covariant=True)

SHORT_WAIT = 0.1
HEARTBEAT_CELLS = 2
CANCELLED = "a task was cancelled on the cluster"  # starts the reason for a loss that is no fault


@dataclass(frozen=True)
class Shift:
    """What a worker may spend on one task: the seconds left, and its share of memory in bytes.

    `is_called_off` is cheap, and may be asked from a signal handler or another thread. The task
    may write to `heartbeat`, which starts as zeros. A pool's owner can read it at any time.
    """

    seconds: float
    memory: int | None
    is_called_off: Callable[[], bool] = lambda: False
    heartbeat: MutableSequence[int] = field(default_factory=lambda: [0] * HEARTBEAT_CELLS)


class Work(Protocol[_T_contra, _R_co]):
    """How tasks are done. It is pickled, like its tasks and their results."""

    def run(self, task: _T_contra, shift: Shift) -> _R_co: ...
    def lost(self, task: _T_contra, reason: str) -> _R_co:
        """The result of a task that keeps killing its worker, or that a cluster lost for good."""


class Runner(Protocol[_T_contra, R]):
    """Runs numbered tasks. Each comes back once, unless it raises or is called off.

    The caller keeps the time limit, by checking its budget between calls of `collect`.
    """

    @property
    def workers(self) -> int:
        """How many tasks can run at once now. On a cluster that may be none."""

    @property
    def has_room(self) -> bool: ...
    @property
    def heartbeats(self) -> Sequence[Sequence[int]]:
        """Those of the running tasks, as far as they can be seen from here."""

    def submit(self, number: int, task: _T_contra) -> None: ...
    def collect(self) -> list[tuple[int, R]]:
        """The tasks that have ended, as soon as there is one, or none after a short wait.

        What a task raised is raised here. The other tasks go on, and no result is dropped.
        """

    def call_off(self) -> list[tuple[int, R]]:
        """End all tasks, and return the results of those that give one in time."""

    def close(self) -> None: ...


@dataclass(frozen=True)
class Raised:
    """An exception on its way from a worker, in place of a result."""

    error: BaseException


def result_of(call: Callable[..., R], *arguments: Any) -> R | Raised:
    """What the call returns or raises, in a form that can go to another process."""
    try:
        return call(*arguments)
    except (Exception, SystemExit) as error:
        trace = traceback.format_exc()
        try:
            sent: BaseException = pickle.loads(pickle.dumps(error))
        except Exception:
            sent = RuntimeError(f"{type(error).__name__}: {error}")
        sent.add_note(trace)  # a traceback cannot be pickled
        return Raised(sent)


class Inbox(Generic[R]):
    """What has come from the workers, until the runner's caller takes it."""

    def __init__(self) -> None:
        self.ended: deque[tuple[int, R | Raised]] = deque()

    def take(self) -> list[tuple[int, R]]:
        """The results before the first exception, which is raised once there are none."""
        results: list[tuple[int, R]] = []
        while self.ended and not (results and isinstance(self.ended[0][1], Raised)):
            number, result = self.ended.popleft()
            if isinstance(result, Raised):
                raise result.error
            results.append((number, result))
        return results

    def salvage(self) -> list[tuple[int, R]]:
        """All results. The exceptions are dropped, since raising is one way to obey a call-off."""
        ended, self.ended = self.ended, deque()
        return [(number, result) for number, result in ended if not isinstance(result, Raised)]
