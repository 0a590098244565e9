"""The SQLite file under a ledger. Its header says which command wrote it, and in which format."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from gamecert._base.errors import InputError

SEARCH_LEDGER = 0x67636C67  # "gclg"
SOLVE_LEDGER = 0x6763736C  # "gcsl"
_COMMANDS = {SEARCH_LEDGER: "search", SOLVE_LEDGER: "solve"}
_ALONE = ("locking_mode = EXCLUSIVE", "journal_mode = WAL", "synchronous = NORMAL")


@dataclass(frozen=True)
class Schema:
    """`application` is one of the ids above, and `tables` are the statements that make them."""

    application: int
    version: int
    tables: tuple[str, ...]


def _require_file(name: str) -> None:
    """SQLite would say only that it cannot open these, and would overwrite a file of one byte."""
    if not name:
        raise InputError("the name of the ledger is empty")
    if os.path.isdir(name):
        cause = "this is a folder"
    elif not os.path.isdir(folder := os.path.dirname(name) or "."):
        cause = f"there is no folder {folder}"
    elif os.path.exists(name) and (not os.path.isfile(name) or os.path.getsize(name) == 1):
        cause = "file is not a database"
    else:
        return
    raise InputError(f"{name}: cannot use it as a ledger: {cause}")


def files_of(path: str) -> list[str]:
    """The database's own file, and those that SQLite makes and removes beside it."""
    return [os.path.realpath(path) + ending for ending in ("", "-wal", "-shm", "-journal")]


class Database:
    """Opens the file, or makes it. A file of another kind is refused, and left as it is.

    `first_rows` are statements with their values. They fill a new file in the transaction that
    makes its tables, so that no ledger is ever without the row that says what it is about.

    With `alone`, no other process can open it meanwhile, and a transaction does not wait for the
    disk. A power cut may then lose the latest ones, but cannot damage the file.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        schema: Schema,
        first_rows: Sequence[tuple[str, Sequence[object]]] = (),
        alone: bool = False,
    ) -> None:
        self.name, patience = os.fspath(path), 1 if alone else 30
        _require_file(self.name)
        try:
            # An absolute path cannot be taken for ":memory:" or for a URI.
            self._file = sqlite3.connect(os.path.abspath(path), patience, isolation_level=None)
        except sqlite3.Error as error:
            raise self._unusable(error) from None
        try:
            with self.transaction() as file:
                if not file.execute("SELECT 1 FROM sqlite_master").fetchone():
                    self._create(schema, first_rows)
                self._require(schema)
            if alone:
                with self.connection() as file:
                    for setting in _ALONE:
                        file.execute(f"PRAGMA {setting}")
                    file.executescript("BEGIN EXCLUSIVE; COMMIT")
        except BaseException:
            self.close()
            raise

    def _unusable(self, error: sqlite3.Error) -> InputError:
        is_busy = getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY
        cause = "another process has it open" if is_busy else error
        return InputError(f"{self.name}: cannot use it as a ledger: {cause}")

    def _create(self, schema: Schema, rows: Sequence[tuple[str, Sequence[object]]]) -> None:
        for statement in schema.tables:
            self._file.execute(statement)
        self._file.execute(f"PRAGMA application_id = {schema.application}")
        self._file.execute(f"PRAGMA user_version = {schema.version}")
        for statement, values in rows:
            self._file.execute(statement, values)

    def _require(self, schema: Schema) -> None:
        (application,) = self._file.execute("PRAGMA application_id").fetchone()
        (version,) = self._file.execute("PRAGMA user_version").fetchone()
        if application not in _COMMANDS:
            raise InputError(f"{self.name}: this database is not a gamecert ledger")
        if application != schema.application:
            raise InputError(
                f"{self.name}: this is the ledger of a {_COMMANDS[application]}, "
                f"not of a {_COMMANDS[schema.application]}; name another file"
            )
        if version != schema.version:
            raise InputError(f"{self.name}: a ledger of format {version} needs a newer gamecert")

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        """Each statement takes effect at once. An error of SQLite's becomes an `InputError`."""
        try:
            yield self._file
        except sqlite3.Error as error:
            raise self._unusable(error) from None

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """The same, but all the statements take effect, or none does."""
        with self.connection() as file, file:
            file.execute("BEGIN IMMEDIATE")
            yield file

    def close(self) -> None:
        self._file.close()
