"""A SQLite file of the tasks that a search has finished, so that it can resume.

Format 1. `claim` has one row, the claim's name and fingerprint. `tasks` has a row for each task
that gave every instance a verdict: the task in words, and its tally. A task's words hold all that
decides its instances, so a run with another range or seed reuses exactly the rows that fit it.
They hold a built-in claim's revision too, so rows from before its meaning changed stay unused.
"""

import json
import os
from collections.abc import Collection
from hashlib import sha256

from gamecert._base.errors import InputError
from gamecert._running.database import SEARCH_LEDGER, Database, Schema
from gamecert._search.instances.hypergraph import Hypergraph
from gamecert._search.running.fingerprint import fingerprint, variant_fingerprint
from gamecert._search.running.job import Job, Place
from gamecert._search.running.tasks import Batch, Exhaust, Sample, Tally, Task

STREAMS = 1  # rises whenever a task's instances change, which leaves older rows unused

_TABLES = (
    "CREATE TABLE claim (name TEXT NOT NULL, fingerprint TEXT NOT NULL)",
    "CREATE TABLE tasks (task TEXT PRIMARY KEY, checked INTEGER NOT NULL, met INTEGER NOT NULL,"
    " outside INTEGER NOT NULL, found TEXT)",
)
_SCHEMA = Schema(SEARCH_LEDGER, 1, _TABLES)


def _digest(value: object) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()[:24]


def task_in_words(job: Job, task: Task) -> str:
    if isinstance(task, Exhaust):
        part = task.part
        what = f"size {task.n}, part {part.index} of {part.parts}, trunk {_digest(part.trunk)}"
        what += f", at most {task.max_sets} sets" * (task.max_sets is not None)
    elif isinstance(task, Sample):
        sizes = f"sizes {task.sizes.start} to {task.sizes.stop - 1}"
        what = (
            f"{task.method} search, {sizes}, seed {task.seed}, run {task.run}, {task.length} long"
        )
    elif isinstance(task, Batch):
        what = f"given {_digest([h.to_json() for h in task.given])}"
        what += ", complete" * task.complete
    else:
        what = f"synthesis, size {task.n}, {task.length} models"
    revision = f", revision {job.revision}" * (job.revision > 1)
    variant = "" if job.variant is None else f", variant {variant_fingerprint(job)}"
    return f"streams {STREAMS}{revision}{variant}: {job.description}: {what}"


def _place(text: str | None) -> Place | None:
    match None if text is None else json.loads(text):
        case None:
            return None
        case [int(size), int(position)]:
            return size, position
        case fields:
            return Hypergraph.from_json(fields)


class Ledger:
    """`former` holds the fingerprints that earlier releases gave the same claim."""

    def __init__(self, path: str | os.PathLike[str], job: Job, former: Collection[str]) -> None:
        self._job, current = job, fingerprint(job)
        claim = ("INSERT INTO claim VALUES (?, ?)", (job.claim.name, current))
        self._database = Database(path, _SCHEMA, [claim])
        try:
            self._require_claim((current, *former))
        except BaseException:
            self.close()
            raise

    def _require_claim(self, fingerprints: Collection[str]) -> None:
        with self._database.connection() as file:
            name, known = file.execute("SELECT name, fingerprint FROM claim").fetchone() or ("", "")
        if name != self._job.claim.name or known not in fingerprints:
            why = "has changed since" if name == self._job.claim.name else "is the one for which"
            raise InputError(
                f'{self._database.name}: cannot resume: the claim "{name}" {why} this ledger was '
                "written; name a new ledger, or delete this one"
            )

    def recall(self, task: Task) -> Tally | None:
        with self._database.connection() as file:
            query = "SELECT checked, met, outside, found FROM tasks WHERE task = ?"
            row = file.execute(query, (task_in_words(self._job, task),)).fetchone()
        if row is None:
            return None
        try:
            return Tally(int(row[0]), int(row[1]), _place(row[3]), outside=int(row[2]))
        except (ValueError, TypeError, LookupError):
            raise InputError(f"{self._database.name}: a row of the ledger is damaged") from None

    def record(self, task: Task, tally: Tally) -> None:
        """Keep a tally, unless the task has to be run again."""
        if tally.finished and not tally.failures:
            place = tally.found.to_json() if isinstance(tally.found, Hypergraph) else tally.found
            found = None if place is None else json.dumps(place)
            row = (task_in_words(self._job, task), tally.checked, tally.met, tally.outside, found)
            with self._database.connection() as file:
                file.execute("INSERT OR REPLACE INTO tasks VALUES (?, ?, ?, ?, ?)", row)

    def close(self) -> None:
        self._database.close()
