"""`solve --ledger` and `--scheduler`, as a user meets them."""

import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import zlib
from contextlib import closing
from pathlib import Path

import pytest
from dask_clusters import local_cluster

import gamecert
from gamecert._base.errors import InputError
from gamecert._engines.parts.ledger import Account, SolveLedger
from gamecert._engines.parts.worker import SHELF
from gamecert._running import choice

SAMPLES = Path(__file__).parents[1] / "samples"
SNAKY = "polyomino:Snaky,8,9"  # Breaker wins, as on 9x9: github.com/gotrevor/snaky-15x15
# The command with small parts, so that a game of a second has many. It prints a line for each.
FINELY = """
import sys
from gamecert._engines.parts import coordinator, ledger
coordinator.USUAL_PACE = coordinator.Pace(3_000_000, 3_000_000, 0)
keep = ledger.Account.keep_part
ledger.Account.keep_part = lambda *given: (keep(*given), print("kept", flush=True))
from gamecert._cli.main import main
sys.exit(main(sys.argv[1:]))
"""


def started(*words):
    command = [sys.executable, "-c", FINELY, "solve", *map(str, words), "--json"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def kept(process, count):
    """Waits for so many parts. Returns the answer, if that comes first."""
    for _, line in zip(range(count), process.stdout, strict=False):
        if line != "kept\n":
            return json.loads(line)
    return None


def changed(path, statement):
    with closing(sqlite3.connect(path)) as file, file:
        assert file.execute(statement).rowcount


def test_a_solve_that_is_killed_again_and_again(tmp_path):
    proof, kills = tmp_path / "proof.jsonl", 0
    words = (SNAKY, "--ledger", tmp_path / "a.db", "--jobs", 2, "--certificate", proof)
    while True:
        with started(*words) as process:
            if answer := kept(process, 10 << kills):
                break
            process.kill()
            kills += 1
    assert kills >= 2 and answer["progress"]["resumed"] >= 10 * (2**kills - 1) - 1
    assert answer["wins"] is False and gamecert.verify(proof, game=SNAKY).valid


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_ctrl_c_says_how_far_it_got(tmp_path):
    with started("polyomino:Snaky,11,11", "--ledger", tmp_path / "a.db") as process:
        assert kept(process, 3) is None
        process.send_signal(signal.SIGINT)
        out, err = process.communicate()
    assert process.returncode == 3 and json.loads(out.splitlines()[-1])["wins"] is None
    assert "is settled" in err and "Traceback" not in err


def test_the_time_limit_gives_a_report(command, tmp_path):
    words = ("solve", "polyomino:Snaky,11,11", "--ledger", tmp_path / "a.db")
    with started(*words[1:]) as process:
        kept(process, 3)
        process.kill()
    status, out, _ = command(*words, "--timeout", 1, "--json")
    answer = json.loads(out)
    assert (status, answer["wins"], answer["reason"]) == (3, None, "the time limit ran out")
    parts = answer["progress"]["parts"]
    assert 3 <= answer["progress"]["resumed"] <= parts
    assert f"({parts:,} from the ledger)" in command(*words, "--timeout", 1)[1]


def test_a_dask_worker_is_lost(tmp_path):
    with (
        local_cluster(tmp_path, workers=2) as cluster,
        started("polyomino:Snaky,7,9", "--scheduler", cluster.scheduler_address) as process,
    ):
        assert kept(process, 4) is None
        cluster.workers[0].process.process._process.kill()
        answer = kept(process, 10**6)
        assert (answer["wins"], answer["basis"]) == (False, "certificate")
        assert answer["progress"]["settled"] == 1 and "Traceback" not in process.stderr.read()
        whole = gamecert.solve("hex:4", scheduler=cluster.scheduler_address)
        assert (whole.wins, whole.basis, whole.progress) == (True, "certificate", None)


def test_a_game_that_is_not_split_is_kept_once_it_is_solved(command, tmp_path, monkeypatch):
    flags = ("--ledger", tmp_path / "a.db", "--json")
    runs = [
        ("mnk:3,3,3", "--convention", "maker-maker"),
        ("mnk:3,3,3", "hex:3", "--fastest", "--outcome-class", "--all-moves"),
    ]

    def answers(*more):
        lines = [line for run in runs for line in command("solve", *run, *more)[1].splitlines()]
        return [json.loads(line) | {"seconds": 0} for line in lines]

    expected = answers("--json")
    assert [answer["wins"] for answer in expected] == [False, True, True]
    assert answers(*flags) == expected
    monkeypatch.setattr("gamecert._engines.parts.keeper.find_whole", None)
    assert answers(*flags) == expected


def test_another_games_work_is_not_used(tmp_path):
    path, sets = tmp_path / "a.db", [["a", "b"], ["a", "c"]]
    assert gamecert.solve(sets, ledger=path).wins
    assert not gamecert.solve(sets, ledger=path, first="breaker").wins
    assert not gamecert.solve(sets, ledger=path, rounds=1).wins
    assert not gamecert.solve(sets, ledger=path, breaker=["b"]).wins


@pytest.fixture
def sample(tmp_path):
    """Format 1: `mnk:3,3,3` kept whole, and two games that were stopped half way."""
    return Path(shutil.copy(SAMPLES / "solve-ledger-1.sqlite", tmp_path))


@pytest.mark.parametrize(("name", "wins"), [("polyomino:Snaky,7,9", False), ("mnk:10,10,5", True)])
def test_a_released_ledger_is_resumed(sample, name, wins):
    answer = gamecert.solve(name, ledger=sample)
    assert (answer.wins, answer.basis) == (wins, "certificate") and answer.progress.resumed > 5


def test_a_released_ledger_gives_its_finding(sample, monkeypatch):
    monkeypatch.setattr("gamecert._engines.parts.keeper.find_whole", None)
    assert gamecert.solve("mnk:3,3,3", ledger=sample).wins is True


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE pieces SET steps = substr(steps, 2)",
        "UPDATE pieces SET imports = 'text'",
        "DELETE FROM pieces",
        "UPDATE parts SET effort = 9e999",
        "UPDATE nodes SET node = x'00'",
        "UPDATE lemmas SET statement = 'text'",
        "UPDATE lemmas SET statement = '0 0 0000000000000000 0000000000000000'",
    ],
)
def test_a_damaged_ledger_gives_no_answer(command, sample, damage):
    changed(sample, damage)
    status, out, err = command("solve", "polyomino:Snaky,7,9", "--ledger", sample)
    assert (status, out) == (2, "") and f"{sample}: the ledger is damaged" in err


def edited(path, table, column, place, value):
    """Changes one field of the JSON in each blob of a column."""
    with closing(sqlite3.connect(path)) as file, file:
        rows = file.execute(f"SELECT rowid, {column} FROM {table} WHERE {column} NOT NULL")
        for row, blob in rows.fetchall():
            fields = json.loads(zlib.decompress(blob))
            fields[place] = value
            blob = zlib.compress(json.dumps(fields).encode())
            file.execute(f"UPDATE {table} SET {column} = ? WHERE rowid = ?", (blob, row))


@pytest.mark.parametrize(
    ("place", "value"), [(0, "sat"), (1, False), (2, 1), (3, 1), (4, {"kind": "pairing"})]
)
def test_what_the_checker_does_not_see_of_a_finding_cannot_be_edited(command, sample, place, value):
    edited(sample, "questions", "finding", place, value)
    status, out, err = command("solve", "mnk:3,3,3", "--ledger", sample, "--no-check")
    assert (status, out) == (2, "") and "the ledger is damaged" in err


def test_a_finding_cannot_be_moved_to_another_question(tmp_path):
    path, games = tmp_path / "a.db", ([["a", "b"], ["a", "c"]], [["a", "b"], ["c", "d"]])
    assert [gamecert.solve(game, ledger=path).wins for game in games] == [True, False]
    changed(path, "UPDATE proofs SET question = 3 - question")
    changed(
        path, "UPDATE questions SET finding = (SELECT finding FROM questions ORDER BY question)"
    )
    with pytest.raises(InputError, match="the ledger is damaged"):
        gamecert.solve(games[1], ledger=path, check=False)


@pytest.mark.parametrize(
    ("place", "value"),
    [(0, [[0, 1, 0]]), (0, [[0, float("nan"), 1]]), (0, [[63, 1, 1]]), (4, [2 * 10**9] * 63)],
)
def test_a_node_that_does_not_fit_its_game(command, sample, place, value):
    edited(sample, "nodes", "node", place, value)
    status, out, err = command("solve", "polyomino:Snaky,7,9", "--ledger", sample)
    assert (status, out) == (2, "") and "the ledger is damaged" in err


def test_a_win_that_states_too_few_rounds(command, tmp_path):
    words = ("mnk:3,3,3", "--ledger", tmp_path / "a.db")
    with started(*words) as process:
        assert kept(process, 100)["wins"]
    edited(tmp_path / "a.db", "questions", "win", 3, 1)
    changed(tmp_path / "a.db", "UPDATE questions SET attempted = 1")
    status, out, err = command("solve", *words, "--fastest")
    assert (status, out) == (2, "") and "the ledger is damaged" in err


def test_an_answer_that_cannot_be_kept_is_still_given(command, tmp_path, monkeypatch):
    def full(*_):
        raise InputError("the disk is full")

    monkeypatch.setattr(Account, "keep_finding", full)
    status, out, err = command("solve", "hex:3", "--ledger", tmp_path / "a.db")
    assert status == 0 and "Maker wins" in out and "not kept: the disk is full" in err


@pytest.mark.parametrize(("spare", "workers"), [(50 << 20, []), (250 << 20, [2]), (1 << 30, [8])])
def test_a_pool_has_only_the_memory_that_is_left(spare, workers, tmp_path, monkeypatch):
    pools = []

    def pool(work, budget, _):
        pools.append(budget)
        return choice.InProcess(work, budget)

    monkeypatch.setattr(choice, "Pool", pool)
    monkeypatch.setattr("gamecert._base.limits.resident_bytes", lambda: 30 << 20)
    monkeypatch.setattr("gamecert._engines.parts.keeper.Keeper._briefly", lambda *_: None)
    path, memory = tmp_path / "a.db", spare + (30 << 20)
    assert gamecert.solve("mnk:3,3,3", ledger=path, jobs=8, memory=memory).wins
    assert [(pool.jobs, pool.memory) for pool in pools] == [(jobs, spare) for jobs in workers]
    assert not SHELF._idle


SCHEDULER = """
import distributed, time
cluster = distributed.LocalCluster(
    n_workers=0, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address="127.0.0.1:0"
)
print(cluster.scheduler_address, flush=True)
time.sleep(60)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("fate", ["SIGSTOP", "SIGKILL"])
def test_a_scheduler_that_stops_answering(fate):
    pytest.importorskip("distributed")
    with subprocess.Popen([sys.executable, "-c", SCHEDULER], stdout=-1, text=True) as scheduler:
        address = scheduler.stdout.readline().strip()
        with started("mnk:3,3,3", "--scheduler", address, "--timeout", 7) as process:
            try:
                process.stderr.readline()  # a progress line, so it has connected
                scheduler.send_signal(getattr(signal, fate))
                out, err = process.communicate(timeout=40)
            finally:
                process.kill()
                scheduler.kill()
    assert process.returncode == 3 and json.loads(out)["wins"] is None and "Traceback" not in err


def test_paths_that_cannot_be_a_ledger(command, tmp_path):
    (byte := tmp_path / "byte").write_text("a")
    (empty := tmp_path / "empty.txt").touch()
    for game, path, cause in [
        ("mnk:3,3,3", byte, "not a database"),
        (empty, empty, "this is an input file"),
        ("mnk:3,3,3", "", "is empty"),
        ("mnk:3,3,3", tmp_path, "this is a folder"),
        ("mnk:3,3,3", tmp_path / "new" / "a.db", "there is no folder"),
        ("mnk:3,3,3", f"{tmp_path / 'new'}{os.sep}", "there is no folder"),
    ]:
        status, _, err = command("solve", game, "--ledger", path)
        assert status == 2 and cause in err
    assert {file.name: file.read_text() for file in tmp_path.iterdir()} == {
        "byte": "a",
        "empty.txt": "",
    }


def test_files_that_are_no_ledger_of_a_solve_are_left_alone(command, tmp_path):
    notes, sweep = tmp_path / "notes.txt", Path(shutil.copy(SAMPLES / "ledger-1.sqlite", tmp_path))
    notes.write_text("a b c\n" * 100)
    for path, cause in (notes, "not a database"), (sweep, "the ledger of a search"):
        before = path.read_bytes()
        status, _, err = command("solve", "mnk:3,3,3", "--ledger", path)
        assert status == 2 and cause in err and path.read_bytes() == before


def test_refusals(command, tmp_path):
    words = ("solve", "mnk:3,3,3", "--ledger", path := tmp_path / "a.db")
    assert "auto or search, not sat" in command(*words, "--engine", "sat")[2]
    assert "this is the ledger" in command(*words, "--certificate", path)[2]
    assert "this is the ledger" in command(*words, "--certificate", f"{path}-wal")[2]
    with closing(SolveLedger(path)):
        assert "another process has it open" in command(*words)[2]
