from contextlib import closing

import pytest

from gamecert import InputError, search
from gamecert._running.database import SOLVE_LEDGER, Database, Schema

SOLVE = Schema(SOLVE_LEDGER, 1, ("CREATE TABLE rows (x UNIQUE)",))
INSERT = "INSERT INTO rows VALUES (?)"


def rows(database):
    with database.connection() as file:
        return file.execute("SELECT x FROM rows").fetchall()


def test_only_a_new_file_gets_the_first_rows(tmp_path):
    for x in (1, 2):
        with closing(Database(tmp_path / "ledger", SOLVE, [(INSERT, [x])])) as database:
            assert rows(database) == [(1,)]


def test_a_failed_transaction_is_explained_and_undone(tmp_path):
    with closing(Database(tmp_path / "ledger", SOLVE)) as database:
        with (
            pytest.raises(InputError, match="ledger: cannot use it as a ledger: UNIQUE"),
            database.transaction() as file,
        ):
            file.executemany(INSERT, [[1], [1]])
        assert rows(database) == []


def test_a_missing_folder_is_bad_input(tmp_path):
    with pytest.raises(InputError, match="cannot use it as a ledger"):
        Database(tmp_path / "no" / "ledger", SOLVE)


@pytest.mark.parametrize(("writer", "reader"), [("search", "solve"), ("solve", "search")])
def test_the_other_commands_ledger_is_named_and_left_alone(tmp_path, writer, reader):
    path = tmp_path / "ledger"
    commands = {
        "search": lambda: search(lambda h: True, max_vertices=2, jobs=1, ledger=path),
        "solve": lambda: Database(path, SOLVE).close(),
    }
    commands[writer]()
    before = path.read_bytes()
    with pytest.raises(InputError, match=f"the ledger of a {writer}, not of a {reader}"):
        commands[reader]()
    assert path.read_bytes() == before
