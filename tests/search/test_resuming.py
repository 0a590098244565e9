import json
import os
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
from dask_clusters import local_cluster

from gamecert import InputError, search

SAMPLES = Path(__file__).parents[1] / "samples"

# While the file `trap` exists, the claim does `ACTION` at one instance near the end.
CLAIM = """
import os, signal, time
from gamecert.claims import assume, claim, hypergraphs, maker_wins
TRAP = os.path.join(os.path.dirname(__file__), "trap")

@claim(over=hypergraphs(uniform=3), max_vertices=6)
def wins_need_triples(h):
    if len(h) == 20 and os.path.exists(TRAP):
        with open(TRAP + ".pid", "w") as stream:
            stream.write(str(os.getpid()))
        os.unlink(TRAP)
        ACTION
    assume(maker_wins(h))
    return len(h) > 1
"""
ALL = 1 + 1 + 2 + 5 + 34 + 2136


def trapped(folder, action):
    (folder / "c.py").write_text(CLAIM.replace("ACTION", action))
    name = f"{folder / 'c.py'}:wins_need_triples"
    unbroken = search(name, jobs=1)
    assert unbroken.checked == ALL
    (folder / "trap").touch()
    return name, unbroken


def counts(report):
    return report.status, report.complete, report.checked, report.met, report.range


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="it needs signals and /proc")
@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGINT] if os.name == "posix" else [])
def test_a_killed_sweep_resumes_to_the_same_counts(tmp_path, blow):
    name, unbroken = trapped(tmp_path, "time.sleep(200)")
    words = ["search", name, "--jobs", "2", "--ledger", tmp_path / "ledger", "--json"]
    with subprocess.Popen(
        [sys.executable, "-m", "gamecert", *words],
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as sweep:
        wait_for(lambda: not (tmp_path / "trap").exists())
        sweep.send_signal(blow)
        output = sweep.communicate()[0]
    if blow == signal.SIGINT:
        assert (sweep.returncode, json.loads(output)["range"]["exhaustive"]) == (3, 5)
    wait_for(lambda: not is_running((tmp_path / "trap.pid").read_text()))
    resumed = search(name, jobs=1, ledger=tmp_path / "ledger")
    assert counts(resumed) == counts(unbroken)
    assert 43 <= resumed.resumed < ALL
    assert search(name, jobs=1, ledger=tmp_path / "ledger").resumed == ALL


def test_a_pool_that_loses_a_worker_gives_the_same_counts(tmp_path):
    name, unbroken = trapped(tmp_path, "os._exit(9)")
    assert counts(search(name, jobs=2)) == counts(unbroken)
    assert not (tmp_path / "trap").exists()


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_counts(tmp_path):
    name, unbroken = trapped(tmp_path, "os._exit(9)")

    def stuck(h):
        while h.n == 2 and len(h) == 2:
            time.sleep(0.01)
        return True

    with local_cluster(tmp_path, workers=1) as cluster:
        address = cluster.scheduler_address
        assert counts(search(name, scheduler=address, ledger=tmp_path / "l")) == counts(unbroken)
        assert not (tmp_path / "trap").exists()
        assert search(lambda h: len(h) < 3, scheduler=address).smallest
        (problem,) = search(stuck, scheduler=address, instance_timeout=1).problems
        assert problem.instance == {"sets": [[0], [1]], "vertices": [0, 1]}
    assert search(name, jobs=1, ledger=tmp_path / "l").resumed == ALL


def test_a_scheduler_that_does_not_answer_is_bad_input():
    pytest.importorskip("distributed")
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(InputError, match="cannot reach"):
            search(lambda h: True, scheduler=address, timeout=1)


def test_a_changed_claim_is_refused_and_the_ledger_is_kept(tmp_path):
    path, ledger = tmp_path / "c.py", tmp_path / "ledger"
    (tmp_path / "its_bound.py").write_text("def bound():\n    return 9\n")
    text = "from its_bound import bound\ndef few(h):\n    return len(h) < bound()\n"
    path.write_text(text)
    assert search(f"{path}:few", max_vertices=3, jobs=1, ledger=ledger).resumed == 0
    path.write_text(text.replace("<", ">"))
    with pytest.raises(InputError, match="has changed"):
        search(f"{path}:few", max_vertices=3, jobs=1, ledger=ledger)
    path.write_text(text)
    wider = search(f"{path}:few", max_vertices=4, jobs=1, ledger=ledger)
    assert (wider.resumed, wider.checked) == (15, 44)
    (tmp_path / "its_bound.py").write_text("def bound():\n    return 1\n")
    with pytest.raises(InputError, match="has changed"):
        search(f"{path}:few", max_vertices=3, jobs=1, ledger=ledger)


def test_a_function_is_told_from_one_that_closes_over_another_value(tmp_path):
    def fewer_than(bound):
        return lambda h: len(h) < bound

    found = search(fewer_than(3), jobs=1, ledger=tmp_path / "ledger")
    again = search(fewer_than(3), jobs=1, ledger=tmp_path / "ledger")
    assert (again.counterexample, again.resumed) == (found.counterexample, found.checked)
    with pytest.raises(InputError, match="has changed"):
        search(fewer_than(4), jobs=1, ledger=tmp_path / "ledger")


def test_an_instance_without_a_verdict_is_tried_again(tmp_path):
    broken = [True]

    def fragile(h):
        return 1 // 0 if broken and h.n == 2 else True

    assert search(fragile, max_vertices=2, jobs=1, ledger=tmp_path / "ledger").status == "error"
    broken.clear()
    report = search(fragile, max_vertices=2, jobs=1, ledger=tmp_path / "ledger")
    assert (report.status, report.checked, report.resumed) == ("not-refuted", 6, 2)


def test_other_files_are_left_alone(tmp_path):
    (tmp_path / "notes").write_text("Not a database, but somebody's work.\n" * 9)
    with closing(sqlite3.connect(tmp_path / "other")) as other:
        other.execute("CREATE TABLE mine (x)")
    for name in ("notes", "other"):
        before = (tmp_path / name).read_bytes()
        with pytest.raises(InputError, match="ledger"):
            search(lambda h: True, jobs=1, ledger=tmp_path / name)
        assert (tmp_path / name).read_bytes() == before


def test_the_sample_ledger_still_resumes(tmp_path):
    ledger = shutil.copy(SAMPLES / "ledger-1.sqlite", tmp_path)
    (tmp_path / "c.py").write_text("def few(h):\n    return len(h) < 5\n")
    report = search(f"{tmp_path / 'c.py'}:few", jobs=1, ledger=ledger)
    assert (len(report.counterexample["sets"]), report.smallest) == (5, True)
    assert report.resumed == report.checked
    with closing(sqlite3.connect(ledger)) as newer:
        newer.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match="newer gamecert"):
        search(f"{tmp_path / 'c.py'}:few", jobs=1, ledger=ledger)
