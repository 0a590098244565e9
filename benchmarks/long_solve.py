"""Solves one game through a ledger in several ways, and verifies each certificate.

`plain` uses no ledger, and `1` and `2` are numbers of jobs. `killed` has two jobs, and gets SIGKILL
every --every seconds. `dask` has a local cluster of two workers, of which one is killed that often.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from contextlib import ExitStack
from tempfile import TemporaryDirectory

import gamecert

WAYS = ("plain", "1", "2", "killed", "dask")


def local_cluster(folder):
    from distributed import LocalCluster

    here = {"host": "127.0.0.1", "local_directory": folder, "silence_logs": "CRITICAL"}
    pages = {"dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    return LocalCluster(n_workers=2, threads_per_worker=1, memory_limit="4GB", **here, **pages)


def solve(way, game, every, stack):
    """Returns the answer, the time and the number of kills."""
    folder = stack.enter_context(TemporaryDirectory())
    proof = os.path.join(folder, "proof.jsonl")
    words = [sys.executable, "-m", "gamecert", "solve", game, "--json", "--certificate", proof]
    if way != "plain":
        words += ["--ledger", os.path.join(folder, "ledger"), "--jobs", "1" if way == "1" else "2"]
    if way == "dask":
        cluster = stack.enter_context(local_cluster(folder))
        words += ["--scheduler", cluster.scheduler_address]
    start, kills, process = time.monotonic(), 0, None
    while True:
        process = process or subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        try:
            output, _ = process.communicate(timeout=every if way in ("killed", "dask") else None)
            break
        except subprocess.TimeoutExpired:
            kills += 1
        if way == "dask":
            os.kill(cluster.workers[kills % 2].pid, 9)  # its nanny starts another
        else:
            process.kill()
            process = process.communicate() and None
    seconds = time.monotonic() - start
    assert gamecert.verify(proof, game=game).valid
    return json.loads(output) | {"size": os.path.getsize(proof)}, seconds, kills


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("game")
    parser.add_argument("ways", nargs="*", metavar="WAY", help=", ".join(WAYS))
    parser.add_argument("--every", type=float, default=10, metavar="SECONDS")
    args = parser.parse_args()
    print(
        "| Way | Time | Kills | Parts | Positions | Work | Certificate |\n|---" + "|--:" * 6 + "|"
    )
    for way in args.ways or WAYS:
        with ExitStack() as stack:
            answer, seconds, kills = solve(way, args.game, args.every, stack)
        done = answer.get("progress")
        kept = "{parts:,} | {positions:,} | {seconds:.1f} s".format(**done) if done else " | | "
        size = answer["size"] / 1e6
        print(f"| {way} | {seconds:.1f} s | {kills} | {kept} | {size:.1f} MB |", flush=True)


if __name__ == "__main__":
    main()
