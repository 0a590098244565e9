"""Solves one game through a ledger in several ways, and verifies each certificate.

`plain` uses no ledger, and `1` and `2` are numbers of jobs. `killed` has two jobs, and gets SIGKILL
every --every seconds. `dask` has a local cluster of two workers, of which one is killed that often.
*Work* is the time of the parts that were kept, and *effort* is the searches' own count of it. So
their ratio shows how much the workers slow each other.
"""

import argparse
import os
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from statistics import median
from tempfile import TemporaryDirectory

import gamecert

WAYS = ("plain", "1", "2", "killed", "dask")
COLUMNS = {
    "Time": "{:.1f} s",
    "Kills": "{:.0f}",
    "Parts": "{:,.0f}",
    "Positions": "{:,.0f}",
    "Effort": "{:.1f} G",
    "Work": "{:.1f} s",
    "Certificate": "{:.1f} MB",
}


def local_cluster(folder):
    from distributed import LocalCluster

    here = {"host": "127.0.0.1", "local_directory": folder, "silence_logs": "CRITICAL"}
    pages = {"dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    return LocalCluster(n_workers=2, threads_per_worker=1, memory_limit="4GB", **here, **pages)


def solve(way, game, every, stack):
    """Returns a figure for each of `COLUMNS`."""
    folder = stack.enter_context(TemporaryDirectory())
    proof, ledger = os.path.join(folder, "proof.jsonl"), os.path.join(folder, "ledger")
    words = [sys.executable, "-m", "gamecert", "solve", game, "--json", "--certificate", proof]
    if way != "plain":
        words += ["--ledger", ledger, "--jobs", "1" if way == "1" else "2"]
    if way == "dask":
        cluster = stack.enter_context(local_cluster(folder))
        words += ["--scheduler", cluster.scheduler_address]
    start, kills, process = time.monotonic(), 0, None
    while True:
        process = process or subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        try:
            process.communicate(timeout=every if way in ("killed", "dask") else None)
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
    kept = (0, 0, 0, 0) if way == "plain" else totals(ledger)
    return seconds, kills, *kept, os.path.getsize(proof) / 1e6


def totals(ledger):
    query = "SELECT count(*), total(positions), total(effort) / 1e9, total(seconds) FROM parts"
    with closing(sqlite3.connect(ledger)) as file:
        return file.execute(query).fetchone()


def show(name, figures):
    cells = map(str.format, COLUMNS.values(), figures)
    print("|", " | ".join([name, *cells]), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("game")
    parser.add_argument("ways", nargs="*", metavar="WAY", help=", ".join(WAYS))
    parser.add_argument("--every", type=float, default=10, metavar="SECONDS")
    parser.add_argument("--repeat", type=int, default=1, metavar="N", help="runs of each way")
    args = parser.parse_args()
    print("| Way |", " | ".join(COLUMNS), "|\n|---" + "|--:" * len(COLUMNS) + "|")
    for way in args.ways or WAYS:
        runs = []
        for _ in range(args.repeat):
            with ExitStack() as stack:
                runs.append(solve(way, args.game, args.every, stack))
            show(way, runs[-1])
        if args.repeat > 1:
            show(f"{way}, median", map(median, zip(*runs, strict=True)))


if __name__ == "__main__":
    main()
