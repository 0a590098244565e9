"""One toy work on all three runners."""

import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import pytest
from dask_clusters import local_cluster
from toy_work import Toy, Unpicklable, count_calls, die, die_once, fail, limits, wait_for_call_off

from gamecert._base.errors import InputError, LimitReached, UnprovedAnswer
from gamecert._base.limits import Budget
from gamecert._running.choice import open_runner

GB = 1 << 30
everywhere = pytest.mark.parametrize("runner", ["in process", "pool", "dask"], indirect=True)
elsewhere = pytest.mark.parametrize("runner", ["pool", "dask"], indirect=True)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    pytest.importorskip("distributed")
    import dask

    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 1}),
        local_cluster(
            tmp_path_factory.mktemp("dask"), 1, threads=2, memory_limit=2 * GB
        ) as cluster,
    ):
        yield cluster


@pytest.fixture
def runner(request):
    address = None
    if request.param == "dask":
        (cluster := request.getfixturevalue("cluster")).wait_for_workers(1)
        address = cluster.scheduler_address
    budget, here = Budget(600, 6 * GB, jobs=2), request.param == "in process"
    with closing(open_runner(Toy(), budget, address, in_process=here, backlog=1)) as runner:
        yield runner


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return value


def run(runner, *task):
    runner.submit(7, task)
    ((number, result),) = wait_for(runner.collect)
    assert number == 7
    return result


@everywhere
def test_every_task_comes_back_once(runner):
    assert runner.collect() == []
    sizes, ended = [0, 5_000_000, *range(10)], []
    for number, size in enumerate(sizes):
        while not runner.has_room:
            ended += runner.collect()
        runner.submit(number, (bytes, size))
    while len(ended) < len(sizes):
        ended += wait_for(runner.collect)
    assert sorted(ended) == list(enumerate(map(bytes, sizes)))
    assert runner.call_off() == []


@pytest.mark.parametrize(
    ("runner", "workers", "memory"),
    [("in process", 1, 6 * GB), ("pool", 2, 3 * GB), ("dask", 2, GB)],
    indirect=["runner"],
)
def test_the_workers_share_the_memory(runner, workers, memory):
    seconds, share = run(runner, limits)
    assert (runner.workers, share, 0 < seconds < 600) == (workers, memory, True)
    for number in range(workers):
        assert runner.has_room
        runner.submit(number, (bytes, 0))
    assert not runner.has_room


@everywhere
def test_a_worker_keeps_its_state(runner):
    first = run(runner, count_calls)
    assert [run(runner, count_calls) for _ in range(2)] == [first + 1, first + 2]


@everywhere
def test_an_exception_reaches_the_caller(runner):
    for kind in (InputError, LimitReached, UnprovedAnswer, OSError, EOFError, SystemExit):
        with pytest.raises(kind) as raised:
            run(runner, fail, kind, "why")
        assert (raised.type, str(raised.value)) == (kind, "why")


@elsewhere
def test_an_exception_that_cannot_be_pickled_is_named(runner):
    with pytest.raises(RuntimeError, match="Unpicklable: 1 of 2"):
        run(runner, fail, Unpicklable, 1, 2)


@elsewhere
def test_an_exception_costs_no_other_result(runner):
    runner.submit(0, (fail, KeyError))
    runner.submit(1, (bytes, 1))
    time.sleep(0.2)  # so that both are likely to be there at once
    ended = []
    with pytest.raises(KeyError):
        wait_for(lambda: ended.extend(runner.collect()))
    assert (ended or wait_for(runner.collect)) == [(1, b"\0")]


@elsewhere
def test_a_task_learns_that_it_is_called_off(runner, tmp_path):
    runner.submit(0, (wait_for_call_off, tmp_path))
    wait_for((tmp_path / "started").exists)
    runner.call_off()
    wait_for((tmp_path / "ended").exists)
    assert run(runner, bytes, 1) == b"\0"


@elsewhere
def test_a_task_outlives_one_worker_but_not_all(runner, tmp_path):
    assert run(runner, die_once, tmp_path / "died") == "survived"
    reason = run(runner, die)
    assert "died twice, with status 9" in reason or "lost on the cluster: KilledWorker" in reason


@pytest.mark.parametrize("runner", ["dask"], indirect=True)
def test_a_cluster_without_workers_is_waited_for(runner, cluster):
    cluster.scale(0)
    wait_for(lambda: runner.workers == 0 and not cluster.workers)
    assert runner.has_room
    runner.submit(0, (bytes, 1))
    assert runner.collect() == []
    cluster.scale(1)
    assert wait_for(runner.collect) == [(0, b"\0")]


@pytest.mark.parametrize("runner", ["pool"], indirect=True)
def test_a_result_that_cannot_be_pickled_is_an_error(runner):
    with pytest.raises(TypeError, match="pickle"):
        run(runner, memoryview, b"")


OWNER = """
import time
from toy_work import Toy
from gamecert._base.limits import Budget
from gamecert._running.choice import open_runner

pool = open_runner(Toy(), Budget(jobs=2))
pool.submit(0, (time.sleep, 100))
pool.submit(1, (bytes, 0))
while not pool.collect():
    pass
print("one is busy and one is idle", flush=True)
time.sleep(100)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_no_worker_outlives_a_killed_owner():
    paths = os.pathsep.join([str(Path(__file__).parents[1]), *sys.path])
    with subprocess.Popen(
        [sys.executable, "-c", OWNER],
        stdout=subprocess.PIPE,
        env=os.environ | {"PYTHONPATH": paths},
    ) as owner:
        assert owner.stdout.readline()
        owner.send_signal(signal.SIGKILL)
        # The output ends only when every process that inherited it has.
        assert owner.communicate(timeout=30)[0] == b""
