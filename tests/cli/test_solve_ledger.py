"""`solve --ledger` and `--scheduler`, as a user meets them."""

import json
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

import gamecert
from gamecert._engines.parts.ledger import Ledger

SAMPLES = Path(__file__).parents[1] / "samples"
SNAKY = "polyomino:Snaky,8,8"  # Breaker wins: Halupczok and Schlage-Puchta, "Achieving Snaky"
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
    distributed = pytest.importorskip("distributed")
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            worker_dashboard_address="127.0.0.1:0",
            local_directory=tmp_path,
        ) as cluster,
        started("polyomino:Snaky,7,8", "--scheduler", cluster.scheduler_address) as process,
    ):
        assert kept(process, 10) is None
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


@pytest.mark.parametrize(("name", "wins"), [("polyomino:Snaky,7,8", False), ("mnk:10,10,5", True)])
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
        "UPDATE nodes SET node = x'00'",
        "UPDATE lemmas SET statement = 'text'",
        "UPDATE lemmas SET statement = '0 0 00000000000000 00000000000000'",
    ],
)
def test_a_damaged_ledger_gives_no_answer(command, sample, damage):
    changed(sample, damage)
    status, out, err = command("solve", "polyomino:Snaky,7,8", "--ledger", sample)
    assert (status, out) == (2, "") and f"{sample}: the ledger is damaged" in err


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
    with closing(Ledger(path)):
        assert "another process has it open" in command(*words)[2]
