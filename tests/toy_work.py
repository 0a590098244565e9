"""A `Work` whose tasks are calls. It has a module of its own, so that workers can import it."""

import os
import time
from itertools import count

_CALLS = count()


class Toy:
    def run(self, task, shift):
        function, *arguments = task
        wants_shift = function in (limits, wait_for_call_off)
        return function(*[shift] * wants_shift, *arguments)

    def lost(self, task, reason):
        return reason


class Unpicklable(Exception):
    def __init__(self, part, whole):
        super().__init__(f"{part} of {whole}")
        self.view = memoryview(b"")


def limits(shift):
    return shift.seconds, shift.memory


def wait_for_call_off(shift, folder):
    (folder / "started").touch()
    while not shift.is_called_off():
        time.sleep(0.01)
    (folder / "ended").touch()


def count_calls():
    return next(_CALLS)


def fail(kind, *arguments):
    raise kind(*arguments)


def die():
    os._exit(9)


def die_once(mark):
    if not mark.exists():
        mark.touch()
        die()
    return "survived"
